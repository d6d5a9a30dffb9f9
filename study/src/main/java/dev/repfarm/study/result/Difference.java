package dev.repfarm.study.result;

import dev.repfarm.study.text.Bounded;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The mean of an output under design {@code a} less its mean under {@code b}, the later design. */
public record Difference(
    String output,
    String a,
    String b,
    @Nullable Double mean,
    @Nullable Double low,
    @Nullable Double high,
    @Nullable Double stdError,
    @Nullable Double df,
    String method,
    List<String> controls,
    List<Saving> savings)
    implements Bounded {
  public static final String PAIRED = "paired";

  /** The same, turned if need be so that this design is the one subtracted. */
  public Difference against(@Nullable String design) {
    return a.equals(design)
        ? new Difference(
            output,
            b,
            a,
            minus(mean),
            minus(high),
            minus(low),
            stdError,
            df,
            method,
            controls,
            savings)
        : this;
  }

  public Difference named(String first, String second) {
    return new Difference(
        output, first, second, mean, low, high, stdError, df, method, controls, savings);
  }

  public boolean involves(String design) {
    return a.equals(design) || b.equals(design);
  }

  private static @Nullable Double minus(@Nullable Double figure) {
    return figure == null ? null : Double.valueOf(0 - figure);
  }

  /** As {@link Estimate#netOfPilots}. */
  public Difference netOfPilots(double share) {
    return !(share < 1) || savings.isEmpty()
        ? this
        : new Difference(
            output,
            a,
            b,
            mean,
            low,
            high,
            stdError,
            df,
            method,
            controls,
            Saving.netOfPilots(savings, share));
  }
}
