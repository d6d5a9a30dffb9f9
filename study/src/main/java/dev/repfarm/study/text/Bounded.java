package dev.repfarm.study.text;

import org.jspecify.annotations.Nullable;

/** A figure with its interval. What cannot be computed is null. */
public interface Bounded {
  @Nullable Double mean();

  @Nullable Double low();

  @Nullable Double high();

  /** The figure as people read it, with no more digits than are known. */
  default String text() {
    return Figures.within(mean(), low(), high());
  }

  /** The interval as people read it. */
  default String range() {
    return Figures.range(low(), high());
  }

  default boolean excludesZero() {
    return low() != null && high() != null && (low() > 0 || high() < 0);
  }
}
