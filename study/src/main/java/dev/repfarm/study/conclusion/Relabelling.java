package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.definition.Controls;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.StudyLabels;
import dev.repfarm.study.definition.Threshold;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.inference.Tails;
import dev.repfarm.study.presentation.Subjects;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import dev.repfarm.study.sample.Feed;
import dev.repfarm.study.wording.Label;
import dev.repfarm.study.wording.Labels;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives a finished study other labels and targets. Its estimates stay as they are, and nothing is
 * run.
 */
public final class Relabelling {
  private Relabelling() {}

  /**
   * The study with these labels over its own. One that says nothing takes away what was said of its
   * name.
   */
  public static Study applied(Labels more, Study study, Result result) {
    Set<String> known = names(result.designs());
    if (more.byName().isEmpty()) {
      throw new BadInput(
          "Give a label, a unit, a direction or a target for an output or a parameter.");
    }
    more.byName()
        .forEach(
            (name, label) -> {
              BadInput.refuseIf(
                  !known.contains(name),
                  "labels." + name,
                  "The study has no such output or parameter. " + Spelling.suggest(name, known));
              BadInput.refuseIf(
                  label == null
                      || label.isTooLong()
                      || (label.target() != null && !Double.isFinite(label.target())),
                  "labels." + name,
                  "Give a label and a unit of at most 200 characters, and a target that is a number.");
            });
    Map<String, Label> merged = new TreeMap<>(more.over(study.get(StudyKeys.LABELS)).byName());
    merged.keySet().removeIf(name -> Label.NONE.equals(more.byName().get(name)));
    return study.with(StudyKeys.LABELS, new Labels(merged));
  }

  /** The result in the study's present words, with how often each of its targets is missed. */
  public static Result of(Result result, Study study, List<Prefix> used, Evidence evidence) {
    Map<String, Prefix> samples = new HashMap<>();
    Prefix.mainSample(used)
        .forEach((design, prefix) -> samples.put(study.designName(design), prefix));
    Set<String> judged =
        study.thresholds().stream().map(Threshold::output).collect(Collectors.toSet());
    List<DesignResult> designs =
        result.designs().stream()
            .map(
                design -> {
                  Prefix sample = samples.get(design.name());
                  Map<String, Estimate> outputs = new LinkedHashMap<>(design.outputs());
                  outputs.replaceAll(
                      (name, estimate) ->
                          sample == null || !judged.contains(name)
                              ? estimate
                              : estimate.withSingles(
                                  estimate.spread(), chances(study, name, sample, evidence)));
                  return design.withOutputs(outputs);
                })
            .toList();
    return Verdict.addedTo(
        result.relabelled(StudyLabels.of(study, new Subjects(result).outputs()), designs));
  }

  private static List<Estimate.Probability> chances(
      Study study, String output, Prefix sample, Evidence evidence) {
    Feed feed =
        new Feed(
            study.with(StudyKeys.COMPANION, null).with(StudyKeys.CONTROLS, Controls.NONE),
            sample.series());
    return new Tails(
            study,
            output,
            feed.group(),
            sample.replications(),
            (from, to, reader) ->
                feed.each(
                    evidence, sample.design(), from, to, stretch -> stretch.each(output, reader)))
        .probabilities();
  }

  /** A program declares nothing, so a label's misspelt name shows only once it has run. */
  static List<Warning> unused(Study study, List<DesignResult> designs) {
    Set<String> labelled = study.get(StudyKeys.LABELS).byName().keySet();
    Set<String> known =
        labelled.isEmpty() || !study.model().isProgram() || !study.outputs().isEmpty()
            ? labelled
            : names(designs);
    return labelled.stream()
        .filter(name -> !known.contains(name))
        .limit(1)
        .map(
            name ->
                WarningCode.UNKNOWN_OUTPUT.saying(
                    "The label of '%s' was not used, since no output or parameter has that name. %s",
                    name, Spelling.suggest(name, known)))
        .toList();
  }

  private static Set<String> names(List<DesignResult> designs) {
    return designs.stream()
        .flatMap(design -> Stream.of(design.outputs(), design.settings(), design.curves()))
        .flatMap(map -> map.keySet().stream())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }
}
