package dev.repfarm.study.result;

import dev.repfarm.study.text.Bounded;
import org.jspecify.annotations.Nullable;

/** An estimate with its interval at the study's confidence. What cannot be computed is null. */
public record Interval(
    @Nullable Double mean, @Nullable Double low, @Nullable Double high, @Nullable Double stdError)
    implements Bounded {
  public static final Interval UNKNOWN = new Interval(null, null, null, null);
}
