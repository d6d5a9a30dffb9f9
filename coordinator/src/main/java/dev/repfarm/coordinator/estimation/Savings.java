package dev.repfarm.coordinator.estimation;

import dev.repfarm.coordinator.result.Saving;
import dev.repfarm.worker.task.Sampling;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each technique bought, in the order in which they apply. */
final class Savings {
  static final String CONTROLS = "controls";
  static final String COMMON_NUMBERS = "common-random-numbers";

  private Savings() {}

  /** For one design, or for a difference between independent ones. */
  static List<Saving> of(Measure measure, Sampling sampling) {
    return after(new ArrayList<>(), measure, sampling, measure.crude().variance());
  }

  /** For a difference under common random numbers, beside the two designs by themselves. */
  static List<Saving> paired(Measure difference, Measure a, Measure b, Sampling sampling) {
    double varianceA = a.crude().variance() * (double) a.replications();
    double varianceB = b.crude().variance() * (double) b.replications();
    double n = (double) difference.replications();
    double paired = difference.crude().variance() * n;
    double factor = (varianceA + varianceB) / paired;
    double correlation = (varianceA + varianceB - paired) / 2 / Math.sqrt(varianceA * varianceB);
    List<Saving> savings = new ArrayList<>();
    savings.add(
        new Saving(
            COMMON_NUMBERS, Known.or(factor), Known.or(factor * n), correlation(correlation)));
    return after(savings, difference, sampling, (varianceA + varianceB) / n);
  }

  private static List<Saving> after(
      List<Saving> savings, Measure measure, Sampling sampling, double crudeVariance) {
    double n = (double) measure.replications();
    double plain = measure.plain().variance();
    if (sampling.group() > 1) {
      double factor = measure.crude().variance() / plain;
      Double correlation =
          sampling.scheme() == Sampling.Scheme.ANTITHETIC ? correlation(1 / factor - 1) : null;
      savings.add(
          new Saving(
              sampling.scheme().keyword(),
              Known.or(factor),
              Known.or(n * crudeVariance / plain),
              correlation));
    }
    if (!measure.controls().isEmpty()) {
      double best = measure.best().variance();
      savings.add(new Saving(CONTROLS, Known.or(plain / best), Known.or(n * crudeVariance / best)));
    }
    return List.copyOf(savings);
  }

  private static @Nullable Double correlation(double estimate) {
    return Double.isFinite(estimate) ? Known.or(Math.max(-1, Math.min(1, estimate))) : null;
  }
}
