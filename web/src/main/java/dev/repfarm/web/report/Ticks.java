package dev.repfarm.web.report;

import java.util.List;
import java.util.stream.LongStream;

/** Where an axis is labelled. */
final class Ticks {
  private static final int MOST = 12;

  private Ticks() {}

  /** About six round numbers. */
  static List<Double> between(double from, double to) {
    double rough = (to - from) / 6;
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    long first = (long) Math.ceil(from / step);
    return LongStream.range(first, first + MOST)
        .mapToObj(i -> (double) i * step)
        .filter(tick -> tick <= to)
        .toList();
  }
}
