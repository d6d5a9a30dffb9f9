package dev.repfarm.coordinator.steady;

import dev.repfarm.coordinator.estimation.Known;
import dev.repfarm.coordinator.result.Saving;
import dev.repfarm.stats.estimation.MeanEstimate;
import java.util.ArrayList;
import java.util.List;

/** What each technique bought, beyond those before it. */
final class Savings {
  private final long runs;
  private final double crudeVariance;
  private final List<Saving> savings = new ArrayList<>();
  private double variance;

  Savings(long runs, MeanEstimate crude) {
    this.runs = runs;
    crudeVariance = crude.variance();
    variance = crudeVariance;
  }

  void add(String technique, MeanEstimate after) {
    savings.add(
        new Saving(
            technique,
            Known.or(variance / after.variance()),
            Known.or((double) runs * crudeVariance / after.variance())));
    variance = after.variance();
  }

  List<Saving> list() {
    return List.copyOf(savings);
  }
}
