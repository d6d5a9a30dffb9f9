package dev.repfarm.web.report;

import dev.repfarm.study.result.Known;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An axis: from values to shares of a plot's side, so that the plot fits any width. */
record Scale(double from, double to) {
  private static final int MOST_TICKS = 12;

  /** It spans these values, leaving out those that are null, with a little to spare. */
  static Scale spanning(Stream<@Nullable Double> values) {
    DoubleSummaryStatistics range =
        values.mapToDouble(Known::orNaN).filter(Double::isFinite).summaryStatistics();
    if (range.getCount() == 0) {
      return new Scale(0, 1);
    }
    double margin =
        range.getMax() > range.getMin()
            ? (range.getMax() - range.getMin()) / 25
            : Math.max(1, Math.abs(range.getMax()) / 25);
    return new Scale(range.getMin() - margin, range.getMax() + margin);
  }

  /** The same for an upright axis, on which a page counts downwards. */
  Scale turned() {
    return new Scale(to, from);
  }

  /** From 0 to 100. */
  String place(double value) {
    return String.format(Locale.ROOT, "%.2f", 100 * (value - from) / (to - from));
  }

  String percent(double value) {
    return place(value) + "%";
  }

  /** About four round numbers. */
  List<Double> ticks() {
    double rough = Math.abs(to - from) / 5;
    double power = StrictMath.pow(10, Math.floor(StrictMath.log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    long first = (long) Math.ceil(Math.min(from, to) / step);
    return LongStream.range(first, first + MOST_TICKS)
        .mapToObj(i -> (double) i * step)
        .filter(tick -> tick <= Math.max(from, to))
        .toList();
  }
}
