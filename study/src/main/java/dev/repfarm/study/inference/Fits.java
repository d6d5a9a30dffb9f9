package dev.repfarm.study.inference;

import dev.repfarm.protocol.task.Series;
import org.jspecify.annotations.Nullable;

/** The fits of a study's designs to one series, from whatever kind of sample. */
public interface Fits {
  Series series();

  Fit design(int design);

  /** The first design less the second, paired where the series allows it. */
  Fit difference(Pairing.Pair pair);

  /** An output in single replications, or null while their quantiles are not worth a reading. */
  Tails.@Nullable Values values(int design, String output);
}
