package dev.repfarm.coordinator.study;

import dev.repfarm.worker.json.Keyword;
import org.jspecify.annotations.Nullable;

/**
 * How to estimate the long-run behaviour of a model that does not end by itself.
 *
 * @param length simulated time, or null to let the procedure choose; so too warmup and batches
 * @param testLevel the level of the tests for independence, normality and remaining bias
 */
public record SteadyState(
    Method method,
    @Nullable Double length,
    @Nullable Double warmup,
    @Nullable Integer batches,
    Basis interval,
    BatchChoice batchChoice,
    double testLevel,
    NullEffects nullEffects,
    Correction correction) {
  /** What serves as an independent observation. */
  public enum Method implements Keyword {
    REPLICATIONS,
    BATCH_MEANS,
    REGENERATIVE
  }

  /** The components of a run from which its variance is estimated. */
  public enum Basis implements Keyword {
    BATCH_MEANS,
    WALSH,
    FOURIER
  }

  /** How the number of batches is chosen. */
  public enum BatchChoice implements Keyword {
    TESTS,
    WALSH
  }

  /** Which null effects act as controls. */
  public enum NullEffects implements Keyword {
    NONE,
    INTERNAL,
    EXTERNAL,
    INDIRECT
  }

  /** The correction for the bias of a ratio of cycle sums. */
  public enum Correction implements Keyword {
    NONE,
    JACKKNIFE,
    TIN
  }
}
