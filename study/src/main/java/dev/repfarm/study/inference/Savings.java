package dev.repfarm.study.inference;

import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.stats.estimation.MeanEstimate;
import dev.repfarm.study.definition.SteadyState;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.result.Difference;
import dev.repfarm.study.result.Known;
import dev.repfarm.study.result.Saving;
import java.util.ArrayList;
import java.util.List;

/** The one account of what each technique bought, beyond those before it. */
final class Savings {
  static final String CONTROLS = "controls";

  private final Measure measure;
  private final List<Saving> savings = new ArrayList<>();
  private final double crudeVariance;
  private double variance;

  private Savings(Measure measure, double crudeVariance) {
    this.measure = measure;
    this.crudeVariance = crudeVariance;
    variance = crudeVariance;
  }

  static List<Saving> ofDesign(Study study, Measure measure, Sampling sampling) {
    Savings account = new Savings(measure, measure.stages().crude().variance());
    account.addSamplingAndControls(sampling);
    SteadyState steady = study.steadyState();
    if (steady != null && steady.nullEffects() != SteadyState.NullEffects.NONE) {
      account.add("null-effects", measure.best(), Double.NaN);
    }
    return account.list();
  }

  /** For a difference, beside its two designs by themselves. */
  static List<Saving> ofDifference(
      Study study, Measure difference, Measure a, Measure b, Sampling sampling) {
    boolean withSampling = Convention.SAMPLING_SAVINGS_IN_DIFFERENCES.holdsIn(study);
    MeanEstimate crude = difference.stages().crude();
    Savings account = new Savings(difference, crude.variance());
    if (difference.method().equals(Difference.PAIRED)) {
      double n = (double) tried(study, difference);
      double ofA = variance(a, withSampling) * (double) tried(study, a) / n;
      double ofB = variance(b, withSampling) * (double) tried(study, b) / n;
      account = new Savings(difference, ofA + ofB);
      account.add(
          Saving.COMMON_NUMBERS, crude, (ofA + ofB - crude.variance()) / 2 / Math.sqrt(ofA * ofB));
    }
    account.addSamplingAndControls(withSampling ? sampling : Sampling.INDEPENDENT);
    return account.list();
  }

  private static double variance(Measure design, boolean crude) {
    return (crude ? design.stages().crude() : design.stages().sampled()).variance();
  }

  /** The replications that were run, of which long runs already count those that were empty. */
  private static long tried(Study study, Measure measure) {
    return measure.support().replications()
        + (study.steadyState() == null ? measure.support().missing() : 0);
  }

  private void addSamplingAndControls(Sampling sampling) {
    Stages stages = measure.stages();
    if (sampling.group() > 1) {
      boolean pairs = sampling.scheme() == Sampling.Scheme.ANTITHETIC;
      add(
          sampling.scheme().keyword(),
          stages.sampled(),
          pairs ? stages.sampled().variance() / variance - 1 : Double.NaN);
    }
    if (stages.controlled() != null) {
      add(CONTROLS, stages.controlled(), Double.NaN);
    }
  }

  private void add(String technique, MeanEstimate after, double correlation) {

    savings.add(
        new Saving(
            technique,
            Known.or(variance / after.variance()),
            Known.or((double) measure.support().replications() * crudeVariance / after.variance()),
            Double.isFinite(correlation)
                ? Known.or(Math.max(-1, Math.min(1, correlation)))
                : null));
    variance = after.variance();
  }

  private List<Saving> list() {
    return measure.observations() == 0 ? List.of() : List.copyOf(savings);
  }
}
