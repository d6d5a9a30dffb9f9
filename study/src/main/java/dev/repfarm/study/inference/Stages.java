package dev.repfarm.study.inference;

import dev.repfarm.stats.estimation.MeanEstimate;
import org.jspecify.annotations.Nullable;

/**
 * One mean as each technique in turn sharpens it.
 *
 * @param crude as independent replications would give it
 * @param sampled with the sampling scheme
 * @param controlled with the ordinary controls too; null if none was used
 * @param best with everything, null effects and corrections included
 */
public record Stages(
    MeanEstimate crude,
    MeanEstimate sampled,
    @Nullable MeanEstimate controlled,
    MeanEstimate best) {
  static final Stages UNKNOWN =
      new Stages(MeanEstimate.UNKNOWN, MeanEstimate.UNKNOWN, null, MeanEstimate.UNKNOWN);

  /** The same with another best, beyond which no technique is said to have gone. */
  Stages noBetterThan(MeanEstimate limit) {
    boolean overstated = sampled.stdError() < Math.min(limit.stdError(), crude.stdError());
    return new Stages(
        crude, overstated ? limit : sampled, controlled == null ? null : limit, limit);
  }
}
