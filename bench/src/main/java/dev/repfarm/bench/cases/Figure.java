package dev.repfarm.bench.cases;

import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One row of the proof: the total of one quantity over the repeats, divided by that of another. A
 * repeat for which either is NaN is left out.
 *
 * @param numerator is given the result, and a way to run another study's text under the same seed
 * @param published what a paper or theory gives; empty if nothing
 * @param least with {@code most}, the target; infinite where there is none
 */
public record Figure(
    String label,
    ToDoubleBiFunction<Result, Function<String, Result>> numerator,
    ToDoubleFunction<Result> denominator,
    boolean percent,
    String published,
    double least,
    double most) {

  /** The ratio of two totals. */
  public static Figure ratio(
      String label,
      ToDoubleBiFunction<Result, Function<String, Result>> numerator,
      ToDoubleFunction<Result> denominator) {
    return new Figure(
        label,
        numerator,
        denominator,
        false,
        "",
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  public static Figure mean(String label, ToDoubleFunction<Result> quantity) {
    return ratio(label, (result, rerun) -> quantity.applyAsDouble(result), result -> 1);
  }

  /** The share of repeats in which something holds. */
  public static Figure share(String label, Predicate<Result> holds) {
    return mean(label, result -> holds.test(result) ? 1 : 0).inPercent();
  }

  /** How often the first design's interval holds the truth. No interval counts as a miss. */
  public static Figure coverage(String output, double truth) {
    return share(
        "coverage",
        result -> covers(estimate(result, output).low(), estimate(result, output).high(), truth));
  }

  /** The crude variance at all the replications spent, over the true mean squared error. */
  public static Figure saving(String output, double truth) {
    return ratio(
        "saving",
        (result, rerun) ->
            square(Objects.requireNonNull(estimate(result, output).spread()).sd())
                / (double) result.replications(),
        result -> square(known(estimate(result, output).mean()) - truth));
  }

  public static Figure correctSelection(String best) {
    return share(
        "correct selection",
        result -> result.selection() != null && best.equals(result.selection().best()));
  }

  public static Figure warned(String code) {
    return share(
        "warned `" + code + "`",
        result -> result.warnings().stream().anyMatch(warning -> warning.code().equals(code)));
  }

  public static Figure replications() {
    return mean("replications", result -> (double) result.replications());
  }

  /** The first design's estimate of an output. */
  public static Estimate estimate(Result result, String output) {
    return Objects.requireNonNull(result.designs().get(0).outputs().get(output), output);
  }

  public static boolean covers(@Nullable Double low, @Nullable Double high, double truth) {
    return low != null && high != null && low <= truth && truth <= high;
  }

  /** The value, or NaN for null. */
  public static double known(@Nullable Double value) {
    return value == null ? Double.NaN : value;
  }

  public Figure named(String other) {
    return new Figure(other, numerator, denominator, percent, published, least, most);
  }

  public Figure inPercent() {
    return new Figure(label, numerator, denominator, true, published, least, most);
  }

  public Figure beside(String figure) {
    return new Figure(label, numerator, denominator, percent, figure, least, most);
  }

  /** Sets a target; for a percentage it is a fraction. */
  public Figure atLeast(double bound) {
    return between(bound, Double.POSITIVE_INFINITY);
  }

  public Figure between(double low, double high) {
    return new Figure(label, numerator, denominator, percent, published, low, high);
  }

  private static double square(@Nullable Double value) {
    return known(value) * known(value);
  }
}
