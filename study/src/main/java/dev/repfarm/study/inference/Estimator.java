package dev.repfarm.study.inference;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.stats.estimation.Guard;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.stats.estimation.Skew;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.definition.StudyKeys;
import dev.repfarm.study.procedure.Findings;
import dev.repfarm.study.procedure.Findings.DesignFindings;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.JointRegion;
import dev.repfarm.study.result.JointTest;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.SamplingReport;
import dev.repfarm.study.result.Warning;
import dev.repfarm.study.result.WarningCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the fits of any kind of sample into a result's estimates, differences and warnings. */
public final class Estimator {

  private static final double STOPPING_DISCOUNT = 5;
  private static final double FEWEST_DF_AFTER_STOPPING = 5;

  private record Reported(
      long replications, double confidence, DesignFindings findings, List<Warning> warnings) {}

  private final Study study;
  private final Fits fits;
  private final Sampling sampling;
  private final JointInference joint;

  /** What was last found of each design, which stands until its sample grows. */
  private final Map<Integer, Reported> reported = new HashMap<>();

  public Estimator(Study study, Fits fits) {
    this.study = study;
    this.fits = fits;
    sampling = fits.series().sampling();
    joint = new JointInference(study);
  }

  /** A measure's interval, as the result gives it. */
  public static Interval interval(Study study, Measure measure, double confidence) {
    MeanEstimate best = afterStopping(study, measure.best());
    Guard guard =
        new Guard(
            afterStopping(study, measure.guard().estimate()),
            measure.skew(),
            measure.guard().unseen());
    return new Interval(
        Known.or(best.mean()),
        Known.or(Math.min(best.low(confidence), guard.low(confidence))),
        Known.or(Math.max(best.high(confidence), guard.high(confidence))),
        Known.or(best.stdError()));
  }

  /** What the fits now show, with the cautions that were gathered elsewhere. */
  public Findings findings(List<Prefix> used, Pairing pairing, Cautions cautions) {
    PickedDesign picked = new PickedDesign(study, fits, pairing);
    List<DesignFindings> designs = new ArrayList<>();
    for (int d = 0; d < study.designs().size(); d++) {
      Fit fit = fits.design(d);
      Reported design = design(d, fit, picked.confidenceOf(d));
      designs.add(design.findings());
      design.warnings().forEach(cautions::add);
      cautions.examine(d, fit, design.findings().outputs(), sampling);
    }
    Map<String, List<Difference>> byOutput = new LinkedHashMap<>();
    List<JointTest> tests = new ArrayList<>();
    for (Pairing.Pair pair : pairing.pairs()) {
      Fit fit = fits.difference(pair);
      double confidence = Math.max(pairing.confidence(), picked.confidenceOf(pair));
      fit.measures()
          .forEach(
              (output, measure) -> {
                Difference difference = difference(pair, output, measure, confidence);
                byOutput.computeIfAbsent(output, o -> new ArrayList<>()).add(difference);
                cautions.examine(difference, measure);
              });
      cautions.examine(pair, fit, fits.design(pair.a()));
      if (fit.measures().size() > 1 && isJointAffordable(fit)) {
        tests.add(
            joint.test(
                study.designName(pair.a()),
                study.designName(pair.b()),
                fit.joint(),
                cautions::add));
      }
    }
    SamplingReport report =
        new SamplingReport(
            sampling.scheme().keyword(),
            sampling.group(),
            fits.series().common(),
            List.of(),
            unseenChance());
    List<Difference> differences = byOutput.values().stream().flatMap(List::stream).toList();
    return new Findings(
        used,
        new Findings.Estimates(designs, differences, pairing.comparison(), tests),
        Findings.Sections.NONE.with(report),
        cautions.warnings());
  }

  /** The chance of an event that the smallest sample misses as often as an interval may. */
  private @Nullable Double unseenChance() {
    long fewest =
        IntStream.range(0, study.designs().size())
            .mapToLong(d -> fits.design(d).replications())
            .min()
            .orElse(0);
    return fewest == 0 || study.steadyState() != null
        ? null
        : Double.valueOf(1 - StrictMath.pow(1 - study.confidence(), 1 / (double) fewest));
  }

  private Reported design(int design, Fit fit, double confidence) {
    Reported last = reported.get(design);
    if (last == null
        || last.replications() != fit.replications()
        || last.confidence() != confidence) {
      Map<String, Estimate> estimates = new LinkedHashMap<>();
      fit.measures()
          .forEach(
              (output, measure) ->
                  estimates.put(output, estimate(design, fit, output, measure, confidence)));
      List<Warning> warnings = new ArrayList<>();
      last =
          new Reported(
              fit.replications(),
              confidence,
              new DesignFindings(estimates, region(fit, estimates, warnings)),
              warnings);
      reported.put(design, last);
    }
    return last;
  }

  private Estimate estimate(
      int design, Fit fit, String output, Measure measure, double confidence) {
    MeanEstimate best = afterStopping(study, measure.best());
    MeanEstimate crude = afterStopping(study, measure.stages().crude());
    Interval interval = interval(study, measure, confidence);
    Tails.Values values = fits.values(design, output);
    Tails tails =
        values == null
            ? null
            : new Tails(study, output, sampling.group(), fit.replications(), values);
    return new Estimate(
        interval.mean(),
        interval.low(),
        interval.high(),
        interval.stdError(),
        Known.or(best.df()),
        measure.method(),
        measure.controls(),
        Known.or(1 - best.variance() / crude.variance()),
        interval(crude, measure.crudeSkew(), study.confidence()),
        Savings.ofDesign(study, measure, sampling),
        measure.support().missing(),
        measure.support().spread(),
        tails == null ? List.of() : tails.quantiles(),
        tails == null ? List.of() : tails.probabilities(),
        measure.support().batching());
  }

  private @Nullable JointRegion region(
      Fit fit, Map<String, Estimate> singles, List<Warning> warnings) {
    if (!isJointAffordable(fit)) {
      warnings.add(
          WarningCode.NO_JOINT_REGIONS.saying(
              "There are too many designs and outputs for joint regions and tests. Name fewer under 'outputs' to get them."));
      return null;
    }
    boolean lone = singles.size() < 2 && study.get(StudyKeys.JOINT).combinations().isEmpty();
    return lone && !Convention.REGION_OF_ONE_OUTPUT.holdsIn(study)
        ? null
        : joint.region(fit.joint(), singles, warnings::add);
  }

  private Difference difference(
      Pairing.Pair pair, String output, Measure measure, double confidence) {
    Interval interval = interval(study, measure, confidence);
    Measure a = fits.design(pair.a()).measures().getOrDefault(output, Measure.NOTHING);
    Measure b = fits.design(pair.b()).measures().getOrDefault(output, Measure.NOTHING);
    return new Difference(
        output,
        study.designName(pair.a()),
        study.designName(pair.b()),
        interval.mean(),
        interval.low(),
        interval.high(),
        interval.stdError(),
        Known.or(afterStopping(study, measure.best()).df()),
        measure.method(),
        measure.controls(),
        Savings.ofDifference(study, measure, a, b, sampling));
  }

  private boolean isJointAffordable(Fit fit) {
    return fit.measures().size() <= JointSample.mostOutputs(study);
  }

  private static Interval interval(MeanEstimate estimate, Skew skew, double confidence) {
    return new Interval(
        Known.or(estimate.mean()),
        Known.or(skew.low(estimate, confidence)),
        Known.or(skew.high(estimate, confidence)),
        Known.or(estimate.stdError()));
  }

  /** The discount matters less the more degrees of freedom there are. */
  private static MeanEstimate afterStopping(Study study, MeanEstimate estimate) {
    double df =
        Math.max(
            Math.min(estimate.df(), FEWEST_DF_AFTER_STOPPING), estimate.df() / STOPPING_DISCOUNT);
    return study.question().stopsWhenNarrow() && Convention.FEWER_DF_AFTER_STOPPING.holdsIn(study)
        ? new MeanEstimate(estimate.mean(), estimate.stdError(), df)
        : estimate;
  }
}
