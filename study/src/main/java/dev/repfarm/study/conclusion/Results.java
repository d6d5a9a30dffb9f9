package dev.repfarm.study.conclusion;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.curves.CurveEstimates;
import dev.repfarm.study.definition.Design;
import dev.repfarm.study.definition.NetworkSteps;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.definition.StudyLabels;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.DesignResult;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.PrecisionReport;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.SamplingReport;
import dev.repfarm.study.result.SearchReport;
import dev.repfarm.study.result.Selection;
import dev.repfarm.study.result.State;
import dev.repfarm.study.result.SteadyStateReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.run.FailureReport;
import dev.repfarm.study.run.RunReport;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the one result of a study from what its procedure found. */
public final class Results {
  private Results() {}

  /**
   * The result in the given state. Once the study has ended, this reads the observations used, for
   * the digest and the simulated time; before that it reads none.
   *
   * @param more warnings from outside the procedure, such as a deadline's
   */
  public static Result of(
      Study study, State state, Findings findings, Evidence evidence, List<Warning> more) {
    return assemble(study, state, findings, state.ended() ? evidence : null, more, null);
  }

  /** The result of a study that has observed nothing yet. */
  public static Result empty(Study study, State state) {
    return assemble(study, state, Findings.nothing(study.designs().size()), null, List.of(), null);
  }

  /**
   * The result of a study that failed. It has no estimates, since those up to a failure are biased.
   */
  public static Result failed(Study study, FailureReport failure) {
    return assemble(
        study, State.FAILED, Findings.nothing(study.designs().size()), null, List.of(), failure);
  }

  /**
   * The report of a replication that failed.
   *
   * @param target what {@code replay} is given to find the study: its id, or its file and seed
   */
  public static FailureReport failure(
      Study study, Series series, Failure failure, List<String> target) {
    String design = study.designName(failure.design());
    return new FailureReport(
        failure.cause(),
        design,
        series.name(),
        failure.replication(),
        failure.log(),
        replayCommand(target, series.name(), design, failure.replication()),
        false);
  }

  /** The report of a study that its own observations showed to be wrongly written. */
  public static FailureReport failure(BadInput fault) {
    return new FailureReport(String.valueOf(fault.getMessage()), null, null, null, "", null, true);
  }

  /** The command, quoted for a POSIX shell, that runs one replication again. */
  public static String replayCommand(
      List<String> target, String series, String design, long replication) {
    List<String> words = new ArrayList<>(List.of("repfarm", "replay"));
    words.addAll(target);
    words.addAll(
        design.startsWith("-") ? List.of("--design=" + design) : List.of("--design", design));
    words.addAll(List.of("--replication", Long.toString(replication)));
    if (!series.equals(Series.MAIN)) {
      words.addAll(List.of("--series", series));
    }
    return shellCommand(words);
  }

  /** Words quoted for a POSIX shell. */
  public static String shellCommand(List<String> words) {
    return words.stream()
        .map(word -> word.matches("[\\w./=:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private static Result assemble(
      Study study,
      State state,
      Findings findings,
      @Nullable Evidence evidence,
      List<Warning> more,
      @Nullable FailureReport failure) {
    Usage usage = new Usage(study.designs().size(), findings.used());
    ModelNotes notes = new ModelNotes(study);
    EnvironmentsSeen environments = new EnvironmentsSeen();
    CurveEstimates curves = new CurveEstimates(study.confidence(), findings.used());
    MiddleRanges ranges = new MiddleRanges(findings.used());
    BiConsumer<Prefix, Observations> extras =
        (prefix, block) -> {
          if (!prefix.series().companion()) {
            notes.add(prefix.design(), block);
            environments.add(block);
            curves.add(prefix, block);
            ranges.add(prefix, block);
          }
        };
    String digest = evidence == null ? null : usage.read(findings.used(), evidence, extras);
    if (state != State.CANCELLED) {
      notes.requireReadable();
    }
    List<DesignResult> designs = new ArrayList<>();
    double useful = study.steadyState() == null ? usage.shareInTheSample() : 1;
    List<Integer> places = shown(study, findings);
    NetworkSteps steps = new NetworkSteps(study.model());
    for (int i = 0; i < places.size(); i++) {
      int d = places.get(i);
      Design design = study.designs().get(d);
      Findings.DesignFindings found = findings.designs().get(i);
      Map<String, Estimate> outputs = new LinkedHashMap<>();
      found
          .outputs()
          .forEach(
              (name, estimate) ->
                  outputs.put(
                      name,
                      evidence == null
                          ? estimate
                          : ranges.addedTo(estimate.netOfPilots(useful), d, name)));
      if (failure == null) {
        addKnown(study, d, outputs);
      }
      designs.add(
          new DesignResult(
              design.name(),
              design.parameters(),
              usage.replications(d),
              ranges.sampleOf(d),
              evidence == null ? null : usage.simulatedTime(d),
              outputs,
              curves.of(d),
              steps.of(design),
              found.joint()));
    }
    Set<String> outputs =
        designs.stream()
            .flatMap(design -> design.outputs().keySet().stream())
            .collect(Collectors.toSet());
    List<Warning> warnings =
        Stream.of(
                notes.warnings(),
                environments.warnings(),
                more,
                findings.warnings(),
                curves.warnings(),
                state == State.DONE ? Relabelling.unused(study, designs) : List.<Warning>of())
            .flatMap(List::stream)
            .distinct()
            .toList();
    return Verdict.addedTo(
        new Result(
            Result.FORMAT,
            state,
            !state.ended(),
            study.name(),
            study.find(StudyKeys.DESCRIPTION),
            study.model().label(),
            study.seed(),
            study.confidence(),
            "",
            StudyLabels.of(study, outputs),
            digest,
            Prefix.total(findings.used()),
            designs,
            findings.estimates().differences().stream()
                .map(each -> evidence == null ? each : each.netOfPilots(useful))
                .toList(),
            findings.estimates().comparison(),
            findings.estimates().jointTests(),
            findings.section(Selection.class),
            findings.section(SearchReport.class),
            findings.section(SamplingReport.class),
            findings.section(PrecisionReport.class),
            findings.section(SteadyStateReport.class),
            warnings,
            failure,
            RunReport.ofOnly(environments.all())));
  }

  /** The places of the designs that the findings are of: for a search, its finalists. */
  private static List<Integer> shown(Study study, Findings findings) {
    SearchReport search = findings.section(SearchReport.class);
    return search == null
        ? IntStream.range(
                0, study.find(StudyKeys.SEARCH) == null ? study.designs().size() : study.listed())
            .boxed()
            .toList()
        : search.finalists().stream().map(study.designNames()::indexOf).toList();
  }

  /** What parameters fix is known exactly, even of a design that was never run. */
  private static void addKnown(Study study, int design, Map<String, Estimate> outputs) {
    study.derived().formulas().keySet().stream()
        .filter(
            name ->
                study.derived().fixes(name)
                    && (study.outputs().isEmpty() || study.outputs().contains(name)))
        .forEach(
            name ->
                outputs.put(
                    name,
                    Estimate.known(study.known(design, name))
                        .withSingles(
                            null, outputs.getOrDefault(name, Estimate.known(0)).probabilities())));
  }
}
