package dev.repfarm.coordinator.studyfile;

import dev.repfarm.coordinator.study.Design;
import dev.repfarm.worker.loading.Simulators;
import dev.repfarm.worker.task.Blobs;
import dev.repfarm.worker.task.Description;
import dev.repfarm.worker.task.InvalidModel;
import dev.repfarm.worker.task.ModelSource;
import dev.repfarm.worker.task.Simulator;
import dev.repfarm.worker.task.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A model that has been asked about each design, and so can say which names mean something. */
final class BoundModel {
  private final Field model;
  private final List<Design> designs = new ArrayList<>();
  private final Set<String> parameters = new LinkedHashSet<>();
  private final Set<String> outputs = new LinkedHashSet<>();
  private final Set<String> controls = new LinkedHashSet<>();
  private boolean declared = true;
  private boolean endless;

  /** Builds the model under each draft. The field is where the model was named. */
  BoundModel(Field model, ModelSource source, Blobs blobs, List<Draft> drafts) {
    this.model = model;
    try (Simulator simulator = Simulators.open(source, blobs)) {
      drafts.forEach(draft -> add(draft, describe(simulator, draft, drafts.size() > 1)));
    } catch (InvalidModel e) {
      throw placeOf(e).fault(String.valueOf(e.getMessage()));
    }
    // One design may declare a parameter that another has no use for, so this waits for them all.
    drafts.forEach(
        draft ->
            draft
                .settings()
                .forEach((name, setting) -> known(setting.field(), "parameter", name, parameters)));
  }

  List<Design> designs() {
    return List.copyOf(designs);
  }

  boolean endless() {
    return endless;
  }

  String output(Field field) {
    return output(field, field.text());
  }

  String output(Field field, String name) {
    return known(field, "output", name, outputs);
  }

  List<String> outputs(Field list) {
    return list.items().stream().map(this::output).distinct().toList();
  }

  /**
   * A control's name, or that of its square. The companion's control is not the model's to declare.
   */
  String control(Field field, boolean companion) {
    if (!companion) {
      known(field, "control", field.text().replaceFirst("\\^2$", ""), controls);
    }
    return field.text();
  }

  private String known(Field field, String kind, String name, Set<String> names) {
    if (declared && !names.contains(name)) {
      throw field.fault(
          "The model has no " + kind + " '" + name + "'. " + Spelling.suggest(name, names));
    }
    return name;
  }

  private Description describe(Simulator simulator, Draft draft, boolean oneOfMany) {
    try {
      return simulator.describe(draft.values());
    } catch (InvalidModel e) {
      Draft.Setting culprit = draft.settings().get(e.parameterName());
      if (culprit != null) {
        throw culprit.field().fault(String.valueOf(e.getMessage()));
      }
      throw placeOf(e)
          .fault((oneOfMany ? "In design '" + draft.name() + "': " : "") + e.getMessage());
    }
  }

  private Field placeOf(InvalidModel fault) {
    return fault.path().isEmpty() ? model : model.get("network").at(fault.path());
  }

  private void add(Draft draft, Description description) {
    Map<String, Object> inForce = description.declared() ? new LinkedHashMap<>() : draft.values();
    description.parameters().forEach(parameter -> inForce.put(parameter.name(), parameter.value()));
    designs.add(new Design(draft.name(), inForce));
    parameters.addAll(inForce.keySet());
    outputs.addAll(description.outputs());
    controls.addAll(description.controls());
    declared &= description.declared();
    endless |= description.endless();
  }
}
