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

  private final Study study;
  private final Measure measure;
  private final List<Saving> savings = new ArrayList<>();
  private final double crudeVariance;
  private double variance;

  private Savings(Study study, Measure measure, double crudeVariance) {
    this.study = study;
    this.measure = measure;
    this.crudeVariance = crudeVariance;
    variance = crudeVariance;
  }

  static List<Saving> ofDesign(Study study, Measure measure, Sampling sampling) {
    Savings account = new Savings(study, measure, measure.stages().crude().variance());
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
    Savings account = new Savings(study, difference, crude.variance());
    if (difference.method().equals(Difference.PAIRED)) {
      double n = (double) difference.support().replications();
      double ofA = varianceOfOne(a, withSampling) / n;
      double ofB = varianceOfOne(b, withSampling) / n;
      account = new Savings(study, difference, ofA + ofB);
      account.add(
          Saving.COMMON_NUMBERS, crude, (ofA + ofB - crude.variance()) / 2 / Math.sqrt(ofA * ofB));
    }
    account.addSamplingAndControls(withSampling ? sampling : Sampling.INDEPENDENT);
    return account.list();
  }

  private static double varianceOfOne(Measure design, boolean crude) {
    Stages stages = design.stages();
    return (crude ? stages.crude() : stages.sampled()).variance()
        * (double) design.support().replications();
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
    boolean correlated = Double.isFinite(correlation) && Convention.CORRELATIONS.holdsIn(study);
    savings.add(
        new Saving(
            technique,
            Known.or(variance / after.variance()),
            Known.or((double) measure.support().replications() * crudeVariance / after.variance()),
            correlated ? Known.or(Math.max(-1, Math.min(1, correlation))) : null));
    variance = after.variance();
  }

  private List<Saving> list() {
    return measure.observations() == 0 && Convention.NO_SAVINGS_WITHOUT_VALUES.holdsIn(study)
        ? List.of()
        : List.copyOf(savings);
  }
}
