package dev.repfarm.worker.builtin;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;

/** The models that ship with repfarm. */
public final class BuiltInModels {
  private static final List<String> NAMES =
      List.of(
          "ar1",
          "clinic",
          "lindley",
          "machine-repair",
          "normal",
          "pert",
          "priority-classes",
          "queue",
          "time-shared");

  private BuiltInModels() {}

  public static List<String> names() {
    return NAMES;
  }

  /**
   * Loads the model with this name, and no other.
   *
   * @throws InvalidModel if there is none
   */
  public static Simulator open(String name) {
    return new JavaSimulator(
        switch (name) {
          case "ar1" -> Autoregression::new;
          case "clinic" -> Clinic::new;
          case "lindley" -> Lindley::new;
          case "machine-repair" -> MachineRepair::new;
          case "normal" -> NormalValue::new;
          case "pert" -> Pert::new;
          case "priority-classes" -> PriorityClasses::new;
          case "queue" -> Queue::new;
          case "time-shared" -> TimeShared::new;
          default ->
              throw InvalidModel.of(
                  "There is no built-in model '" + name + "'. " + Spelling.suggest(name, NAMES));
        });
  }
}
