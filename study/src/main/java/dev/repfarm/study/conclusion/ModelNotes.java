package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.observation.Layout;
import dev.repfarm.protocol.observation.ModelNote;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gathers the notes of a study's replications into warnings, for its result and for its trial. */
public final class ModelNotes {
  private static final int MOST_KEPT = 1_000;
  private static final int MOST_QUOTED = 20;

  private final Study study;
  private final List<String> sources;
  private final InputFaults inputs = new InputFaults();
  private final Set<String> outputs = new HashSet<>();

  /** By name, the first line that gave no number. */
  private final Map<String, Sighting> unread = new LinkedHashMap<>();

  private final Map<String, Sighting> unmatched = new LinkedHashMap<>();
  private final Map<String, Sighting> unusable = new LinkedHashMap<>();
  private final Map<String, Set<String>> units = new LinkedHashMap<>();
  private final Map<String, String> unreadParameters = new LinkedHashMap<>();
  private final Set<String> readParameters = new HashSet<>();
  private @Nullable Layout lastLayout;
  private int lastDesign;

  private record Sighting(ModelNote note, int design, long replication) {}

  public ModelNotes(Study study) {
    this.study = study;
    sources = study.derived().sources();
  }

  /** Takes replications of the study's own model. */
  public void add(int design, Observations block) {
    Layout layout = block.layout();
    if (layout.outputs().isEmpty() || (design == lastDesign && layout.equals(lastLayout))) {
      return;
    }
    lastLayout = layout;
    lastDesign = design;
    outputs.addAll(layout.outputs());
    inputs.add(block);
    Set<String> read = new HashSet<>(study.designs().get(design).parameters().keySet());
    for (ModelNote note : ModelNote.in(layout)) {
      Sighting sighting = new Sighting(note, design, block.from());
      switch (note.kind()) {
        case UNREAD_PARAMETER -> {
          read.remove(note.name());
          unreadParameters.putIfAbsent(note.name(), note.detail());
        }
        case UNREAD_RESULT, TEXT_RESULT -> keep(unread, sighting);
        case UNMATCHED_PATTERN -> keep(unmatched, sighting);
        case UNUSABLE_OUTPUT -> keep(unusable, sighting);
        case RUNTIME, PACKAGE -> {}
        case UNIT -> units.computeIfAbsent(note.name(), name -> new TreeSet<>()).add(note.detail());
      }
    }
    readParameters.addAll(read);
  }

  private void keep(Map<String, Sighting> kept, Sighting sighting) {
    String name = sighting.note().name();
    if (isWanted(name) && (kept.size() < MOST_KEPT || outputs.contains(name))) {
      kept.putIfAbsent(name, sighting);
    }
  }

  /** A line such as "Final wait=3" bears on the output wait. */
  private boolean isWanted(String name) {
    return study.outputs().isEmpty()
        || sources.contains(name)
        || study.outputs().stream().anyMatch(listed -> (" " + name).endsWith(" " + listed));
  }

  /**
   * Refuses an output that some replications printed in a way that could not be read. The mean of
   * the others would be biased, as when only costs above 999 have a comma.
   */
  public void requireReadable() {
    List<String> named = study.namedOutputs();
    for (Sighting sighting : unread.values()) {
      String name = sighting.note().name();
      if (named.contains(name)
          || sources.contains(name)
          || (study.outputs().isEmpty() && outputs.contains(name))) {
        throw new BadInput(
            ("The output '%s' cannot be read from the line '%s', in %s. Print it as %s=1234.5, or"
                    + " say how to read it with the model's 'results' or 'patterns'.")
                .formatted(name, sighting.note().detail(), place(sighting), name));
      }
    }
  }

  private String place(Sighting sighting) {
    return "replication %s of design '%s'"
        .formatted(sighting.replication(), study.designName(sighting.design()));
  }

  /** At most one of each code. */
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(inputs.warnings());
    List<String> parameters = aboutParameters();
    if (!parameters.isEmpty()) {
      warnings.add(WarningCode.UNREAD_PARAMETER.saying(String.join(" ", parameters)));
    }
    List<String> results = aboutResults();
    if (!results.isEmpty()) {
      warnings.add(WarningCode.UNREAD_RESULT.saying(String.join(" ", results)));
    }
    return warnings;
  }

  /** A parameter that any replication of any design read is no fault. */
  private List<String> aboutParameters() {
    List<String> sentences = new ArrayList<>();
    unreadParameters.forEach(
        (name, advice) -> {
          if (!readParameters.contains(name) && !study.derived().parameters().contains(name)) {
            sentences.add(
                ("The model never read the parameter '"
                        + name
                        + "', so it had no effect. "
                        + advice)
                    .strip());
          }
        });
    return sentences;
  }

  private List<String> aboutResults() {
    List<String> sentences = new ArrayList<>();
    List<String> lines =
        unread.values().stream()
            .map(Sighting::note)
            .filter(
                note ->
                    note.kind() == ModelNote.Kind.UNREAD_RESULT || outputs.contains(note.name()))
            .map(note -> "'" + note.detail() + "'")
            .distinct()
            .toList();
    if (!lines.isEmpty()) {
      sentences.add(
          ("The model printed what may be results, and they were not read: %s%s. Print them as"
                  + " name=1234.5, or say how to read them with the model's 'results' or 'patterns'."
                  + " If they are only its log, list the study's 'outputs'.")
              .formatted(
                  String.join(", ", lines.subList(0, Math.min(MOST_QUOTED, lines.size()))),
                  lines.size() > MOST_QUOTED
                      ? " and " + (lines.size() - MOST_QUOTED) + " more"
                      : ""));
    }
    unmatched.forEach(
        (name, first) ->
            sentences.add(
                "The pattern of '%s' matched nothing in %s, so the output is missing there."
                    .formatted(name, place(first))));
    unusable.values().stream()
        .limit(MOST_QUOTED)
        .forEach(
            first ->
                sentences.add(
                    "The model's '%s' %s, so it is left out (first in %s)."
                        .formatted(first.note().name(), first.note().detail(), place(first))));
    units.forEach(
        (name, printed) -> {
          if (printed.size() > 1 && isWanted(name)) {
            sentences.add(
                "'%s' was printed in %s, and no unit is converted, so its figures are wrong. Print it in one unit."
                    .formatted(name, String.join(" and in ", printed)));
          }
        });
    return sentences;
  }
}
