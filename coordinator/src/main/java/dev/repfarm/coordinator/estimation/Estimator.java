package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.estimation.Pairing.Pair;
import dev.repfarm.coordinator.joint.JointInference;
import dev.repfarm.coordinator.procedure.Evidence;
import dev.repfarm.coordinator.procedure.Findings;
import dev.repfarm.coordinator.procedure.Findings.DesignFindings;
import dev.repfarm.coordinator.result.Difference;
import dev.repfarm.coordinator.result.Estimate;
import dev.repfarm.coordinator.result.Interval;
import dev.repfarm.coordinator.result.JointRegion;
import dev.repfarm.coordinator.result.JointTest;
import dev.repfarm.coordinator.result.SamplingReport;
import dev.repfarm.coordinator.result.Saving;
import dev.repfarm.coordinator.result.Warning;
import dev.repfarm.coordinator.sample.Feed;
import dev.repfarm.coordinator.study.BadInput;
import dev.repfarm.coordinator.study.Study;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.worker.task.Sampling;
import dev.repfarm.worker.task.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the first replications of each design into a result's estimates and differences. */
public final class Estimator {
  /** Past this many covariances in all, a result would be too large to read or hold. */
  private static final long MOST_COVARIANCES = 2_000_000;

  /** A live view of more designs leaves out differences from a leader that keeps changing. */
  private static final int MOST_FOR_LIVE_BEST = 500;

  /** Where estimates take a second reading, a live view of more than this waits for growth. */
  private static final long ALWAYS_REREAD = 20_000;

  private record Reported(Fit fit, DesignFindings findings, List<Warning> warnings) {}

  private final Study study;
  private final Feed feed;
  private final Sampling sampling;
  private final Measurements measurements;
  private final JointInference joint;
  private final @Nullable Reported[] reported;

  /** Intervals that a precision goal stopped on are widened for skew. */
  private final boolean cautious;

  /**
   * Prepares to estimate from one series.
   *
   * @throws BadInput if the study's {@code compare} key cannot be honoured
   */
  public Estimator(Study study, Feed feed) {
    this.study = study;
    this.feed = feed;
    sampling = feed.series().sampling();
    measurements = new Measurements(study, feed);
    joint = new JointInference(study);
    reported = new Reported[study.designs().size()];
    cautious = study.precision() != null;
    pairing(-1);
  }

  /** The running estimates behind the findings. */
  public Measurements measurements() {
    return measurements;
  }

  /** The differences to report, given the design that leads a selection or else -1. */
  public Pairing pairing(int best) {
    return Pairing.of(study, feed.series().common(), best);
  }

  /** The findings from as much as has been observed of the replications asked of each design. */
  public Findings soFar(Evidence evidence, long[] asked, int best) {
    long[] counts = feed.observed(evidence, asked);
    boolean hasTails = !study.quantiles().isEmpty() || !study.probabilities().isEmpty();
    for (int d = 0; d < counts.length; d++) {
      long held = measurements.held(d);
      boolean rereads = hasTails || Fitting.jackknifes(study.controls(), held / sampling.group());
      if (rereads
          && held > ALWAYS_REREAD
          && held < counts[d]
          && counts[d] < Math.min(asked[d], held + held / 4)) {
        counts[d] = held;
      }
    }
    return assemble(evidence, counts, counts.length > MOST_FOR_LIVE_BEST ? -1 : best, List.of());
  }

  /**
   * The findings from exactly so many replications of each design, which are whole groups.
   *
   * @param best the design that leads a selection, or -1
   * @throws BadInput if the model gave none of the outputs that the study names
   */
  public Findings findings(Evidence evidence, long[] counts, int best) {
    measurements.update(evidence, counts, pairing(best).pairs());
    Findings findings = assemble(evidence, counts, best, unknownNames());
    // With thousands of designs, the result needs the room that the running estimates take.
    measurements.clear();
    return findings;
  }

  private Findings assemble(Evidence evidence, long[] counts, int best, List<Warning> more) {
    Pairing pairing = pairing(best);
    measurements.update(evidence, counts, pairing.pairs());
    Cautions cautions = new Cautions(study, sampling, counts);
    more.forEach(cautions::add);
    List<DesignFindings> designs = new ArrayList<>();
    for (int d = 0; d < counts.length; d++) {
      Reported design = design(evidence, d);
      designs.add(design.findings());
      design.warnings().forEach(cautions::add);
      cautions.examine(d, design.fit(), design.findings().outputs());
    }
    Map<String, List<Difference>> byOutput = new LinkedHashMap<>();
    List<JointTest> tests = new ArrayList<>();
    for (Pair pair : pairing.pairs()) {
      Fit fit = measurements.difference(evidence, pair);
      fit.measures()
          .forEach(
              (output, measure) -> {
                Difference difference =
                    difference(evidence, pair, output, measure, pairing.confidence());
                byOutput.computeIfAbsent(output, o -> new ArrayList<>()).add(difference);
                cautions.examine(difference, measure);
              });
      cautions.examine(pair, fit, measurements.design(evidence, pair.a()));
      if (fit.measures().size() > 1 && isJointAffordable(fit)) {
        tests.add(joint.test(name(pair.a()), name(pair.b()), fit.joint(), cautions::add));
      }
    }
    return new Findings(
        feed.prefixes(counts),
        designs,
        byOutput.values().stream().flatMap(List::stream).toList(),
        pairing.comparison(),
        tests,
        null,
        new SamplingReport(
            sampling.scheme().keyword(), sampling.group(), feed.series().common(), List.of()),
        null,
        null,
        cautions.warnings());
  }

  private Reported design(Evidence evidence, int design) {
    Fit fit = measurements.design(evidence, design);
    Reported last = reported[design];
    if (last == null || last.fit().replications() != fit.replications()) {
      Map<String, Estimate> estimates = new LinkedHashMap<>();
      fit.measures()
          .forEach(
              (output, measure) ->
                  estimates.put(
                      output, estimate(fit, measure, tails(evidence, design, output, fit))));
      List<Warning> warnings = new ArrayList<>();
      JointRegion region = null;
      if (isJointAffordable(fit)) {
        region = joint.region(fit.joint(), warnings::add);
      } else {
        warnings.add(
            new Warning(
                "no-joint-regions",
                "There are too many designs and outputs for joint regions and tests. Name fewer"
                    + " under 'outputs' to get them."));
      }
      last = new Reported(fit, new DesignFindings(estimates, region), warnings);
      reported[design] = last;
    }
    return last;
  }

  private Estimate estimate(Fit fit, Measure measure, Tails tails) {
    double confidence = study.confidence();
    MeanEstimate best = measure.best();
    MeanEstimate crude = measure.crude();
    return new Estimate(
        Known.or(best.mean()),
        Known.or(measure.low(confidence, cautious)),
        Known.or(measure.high(confidence, cautious)),
        Known.or(best.stdError()),
        Known.or(best.df()),
        method(measure),
        measure.controls(),
        Known.or(1 - best.variance() / crude.variance()),
        new Interval(
            Known.or(crude.mean()),
            Known.or(crude.low(confidence)),
            Known.or(crude.high(confidence)),
            Known.or(crude.stdError())),
        Savings.of(measure, sampling),
        fit.replications() - measure.replications(),
        measure.spread(),
        tails.quantiles(),
        tails.probabilities(),
        null);
  }

  private String method(Measure measure) {
    if (!measure.controls().isEmpty()) {
      return study.controls().jackknife() ? "jackknife" : "control-variates";
    }
    return sampling.group() == 1 ? "crude" : sampling.scheme().keyword();
  }

  private Tails tails(Evidence evidence, int design, String output, Fit fit) {
    return new Tails(
        study,
        output,
        sampling.group(),
        fit.replications(),
        (from, to, reader) ->
            feed.each(
                evidence,
                design,
                from,
                to,
                stretch -> {
                  double[] values = stretch.outputs().get(output);
                  for (int r = 0; r < stretch.size(); r++) {
                    reader.accept(values == null ? Double.NaN : values[r]);
                  }
                }));
  }

  private Difference difference(
      Evidence evidence, Pair pair, String output, Measure measure, double confidence) {
    boolean paired = feed.series().common();
    String unpaired = study.compare().pooled() ? "pooled" : "welch";
    List<Saving> savings =
        paired
            ? Savings.paired(
                measure,
                measure(evidence, pair.a(), output),
                measure(evidence, pair.b(), output),
                sampling)
            : Savings.of(measure, sampling);
    MeanEstimate best = measure.best();
    return new Difference(
        output,
        name(pair.a()),
        name(pair.b()),
        Known.or(best.mean()),
        Known.or(measure.low(confidence, cautious)),
        Known.or(measure.high(confidence, cautious)),
        Known.or(best.stdError()),
        Known.or(best.df()),
        paired ? "paired" : unpaired,
        measure.controls(),
        savings);
  }

  private Measure measure(Evidence evidence, int design, String output) {
    return measurements.design(evidence, design).measures().getOrDefault(output, Measure.NOTHING);
  }

  private boolean isJointAffordable(Fit fit) {
    long outputs = fit.measures().size();
    return outputs * outputs * reported.length <= MOST_COVARIANCES;
  }

  /** A program declares nothing, so a misspelt name shows only once it has run. */
  private List<Warning> unknownNames() {
    Set<String> seen = feed.outputsSeen();
    List<Warning> warnings = new ArrayList<>();
    if (!study.outputs().isEmpty()
        && !seen.isEmpty()
        && Collections.disjoint(feed.toReport(seen), seen)) {
      String first = study.outputs().get(0);
      throw BadInput.at(
          "outputs", "the model gave no output '" + first + "'. " + Spelling.suggest(first, seen));
    }
    Stream.concat(study.outputs().stream(), Feed.namedElsewhere(study).stream())
        .filter(output -> !seen.contains(output))
        .forEach(
            output ->
                warnings.add(
                    new Warning(
                        "unknown-output",
                        "No replication gave an output '"
                            + output
                            + "'. "
                            + Spelling.suggest(output, seen))));
    study.controls().names().stream()
        .filter(
            control ->
                !feed.controlsSeen().contains(control)
                    && !(control.equals(Feed.COMPANION) && study.companion() != null))
        .forEach(
            control ->
                warnings.add(
                    new Warning(
                        "unknown-control",
                        "No replication gave a control '"
                            + control
                            + "'. "
                            + Spelling.suggest(control, feed.controlsSeen()))));
    return warnings;
  }

  private String name(int design) {
    return study.designs().get(design).name();
  }
}
