package dev.repfarm.coordinator.trial;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Outcome;
import dev.repfarm.study.conclusion.ModelNotes;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.text.Figures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the outputs of a trial's replications say of the model. */
final class TrialOutputs {
  /** With fewer, equal outputs may well be chance. */
  static final int CONVINCING = 20;

  private final Study study;
  private final ModelNotes notes;
  private final Map<String, Double> sample = new LinkedHashMap<>();
  private final Set<String> outputs = new LinkedHashSet<>();
  private final Set<String> controls = new LinkedHashSet<>();
  private final Map<Integer, Map<String, Double>> firstOfDesign = new HashMap<>();
  private @Nullable Failure firstSkipped;
  private long replications;
  private boolean outputsVary;
  private boolean designsDiffer;
  private boolean drawsInputs;

  TrialOutputs(Study study) {
    this.study = study;
    this.notes = new ModelNotes(study);
  }

  /** Takes the same replications of each of these designs. */
  void add(List<Integer> designs, Outcome.Completed outcome) {
    if (firstSkipped == null && !outcome.skipped().isEmpty()) {
      firstSkipped = outcome.skipped().get(0);
    }
    List<Map<String, Double>> ofFirstDesign = List.of();
    for (int i = 0; i < designs.size(); i++) {
      List<Map<String, Double>> values = new ArrayList<>();
      for (Observations block : outcome.slices().get(i)) {
        read(block, values);
        notes.add(designs.get(i), block);
      }
      for (Map<String, Double> replication : values) {
        Map<String, Double> first = firstOfDesign.putIfAbsent(designs.get(i), replication);
        outputsVary |= first != null && !first.equals(replication);
      }
      if (i == 0) {
        ofFirstDesign = values;
        replications += values.size();
      }
      designsDiffer |= !values.equals(ofFirstDesign);
    }
    if (sample.isEmpty() && !ofFirstDesign.isEmpty()) {
      sample.putAll(ofFirstDesign.get(0));
    }
  }

  private void read(Observations block, List<Map<String, Double>> into) {
    List<String> names = block.layout().outputs();
    outputs.addAll(names);
    controls.addAll(block.layout().controls());
    drawsInputs |=
        IntStream.range(0, block.layout().controls().size())
            .anyMatch(
                control -> block.control(0, control) != block.control(block.rows() - 1, control));
    for (int r = 0; r < block.replications() && !names.isEmpty(); r++) {
      Map<String, Double> values = new LinkedHashMap<>();
      for (int output = 0; output < names.size(); output++) {
        values.put(names.get(output), block.replicationValue(r, output));
      }
      into.add(values);
    }
  }

  Map<String, Double> sample() {
    return sample;
  }

  List<String> outputs() {
    return List.copyOf(outputs);
  }

  List<String> controls() {
    return List.copyOf(controls);
  }

  /** Whether more replications are needed to tell chance from an ignored seed. */
  boolean isInconclusive() {
    return !outputsVary && replications < CONVINCING;
  }

  /** A program declares nothing, so only now can the names in its study be checked. */
  void checkNames() {
    notes.requireReadable();
    if (study.model().isProgram() && !outputs.isEmpty()) {
      study.requireSources(outputs);
      BadInput.requireGiven("outputs", "output", study.outputs(), outputs);
      if (study.question().picksBest()) {
        study
            .question()
            .namedOutputs()
            .forEach((key, names) -> BadInput.requireGiven(key, "output", names, outputs));
      }
    }
  }

  void judge(List<Warning> problems, List<Warning> warnings) {
    warnings.addAll(notes.warnings());
    if (replications > 1 && !outputsVary) {
      // A rare event gives only zeros, and is no fault.
      boolean certain =
          replications >= CONVINCING
              && !drawsInputs
              && sample.values().stream()
                  .anyMatch(value -> value != Math.rint(value) && !value.isNaN());
      (certain ? problems : warnings)
          .add(
              WarningCode.CONSTANT_OUTPUT.saying(
                  "All "
                      + Figures.count(replications, "replication")
                      + " tried gave the same outputs, so the model may ignore its seed. Seed its generator afresh from the seed of each replication."));
    }
    if (firstOfDesign.size() > 1 && outputsVary && !designsDiffer) {
      warnings.add(
          WarningCode.IDENTICAL_DESIGNS.saying(
              "The designs tried gave the same outputs in "
                  + Figures.count(replications, "replication")
                  + ". See that the model reads the parameters in which they differ, by the same names."));
    }
    if (firstSkipped != null) {
      warnings.add(
          WarningCode.SKIPPED_FAILURES.saying(
              "Replication %s of design '%s' failed. The study will skip such replications, which can bias its result. %s",
              firstSkipped.replication(),
              study.designName(firstSkipped.design()),
              firstSkipped.cause()));
    }
  }
}
