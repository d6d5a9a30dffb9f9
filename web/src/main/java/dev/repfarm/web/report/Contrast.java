package dev.repfarm.web.report;

import dev.repfarm.coordinator.result.Difference;
import org.jspecify.annotations.Nullable;

/** A difference turned, if need be, so that the reference design is the one subtracted. */
record Contrast(
    String design,
    String against,
    @Nullable Double mean,
    @Nullable Double low,
    @Nullable Double high,
    String method) {

  static Contrast of(Difference d, @Nullable String reference) {
    return d.a().equals(reference)
        ? new Contrast(d.b(), d.a(), minus(d.mean()), minus(d.high()), minus(d.low()), d.method())
        : new Contrast(d.a(), d.b(), d.mean(), d.low(), d.high(), d.method());
  }

  String label() {
    return design + " − " + against;
  }

  private static @Nullable Double minus(@Nullable Double value) {
    return value == null ? null : Double.valueOf(-value);
  }
}
