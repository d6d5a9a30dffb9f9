package dev.repfarm.study.result;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the long-run estimates were made.
 *
 * @param length the simulated time of one run, with its warm-up
 * @param runs the independent runs of each design
 * @param welch the curves from which an automatic warm-up was chosen
 * @param steps what the procedure did and why, in order, each a sentence
 */
public record SteadyStateReport(
    String method,
    @Nullable Double length,
    @Nullable Double warmup,
    boolean automaticWarmup,
    long runs,
    List<WelchCurve> welch,
    List<String> steps) {
  /**
   * An output averaged over pilot runs and smoothed; point i covers the time from i to i + 1 steps.
   *
   * @param runs how many were averaged; null in a result of release 0.1
   * @param noise the standard error of a point; null there too, and for a single run
   */
  public record WelchCurve(
      String design,
      String output,
      double step,
      List<@Nullable Double> values,
      @Nullable Integer runs,
      @Nullable Double noise) {}
}
