package dev.repfarm.bench.proof;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.study.result.Interval;
import dev.repfarm.study.result.JointRegion;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Long-run means whose truths come from queueing theory. */
final class SteadyStateCases {
  private static final int REPEATS = 1000;
  private static final double OPERATING = 4.780883098359142;
  private static final double MINOR_UTILISATION = 0.4116871556920372;
  private static final double RESPONSE = 5.0891166385894575;
  private static final double[] CLASS_WAITS = {
    0.8823529411764706, 1.2605042016806722, 1.948051948051948, 3.4090909090909087, 7.5
  };

  private static final String BUSY_QUEUE =
      "model: queue, outputs: [wait], parameters: {mean_gap: 1.1111111111111112, initial: %d}";

  /**
   * The simulated time that a crude run needs for the precision, if its variance is known: 213,000
   * customers at load 0.9.
   */
  private static final double QUEUE_TIME = 213_000 / 0.9;

  /** z²(1 + α)/(1 - α) over the square of the half-width. */
  private static final double AUTOREGRESSION_TIME = 53_840;

  /**
   * From the asymptotic variance 416.4, by Poisson's equation for the birth-death chain of jobs
   * present.
   */
  private static final double TIME_SHARED_TIME = 7_734;

  private SteadyStateCases() {}

  static List<Section> sections() {
    return List.of(
        new Section(
            "Steady state: a stated length",
            """
            `machine-repair` is Añonuevo and Nelson's experiment: batch means, length 7,400, warm-up 1,000, 90%
            intervals, and here the default controls. `priority-classes` asks that five 95% simultaneous intervals
            all hold, with default controls and warm-up.
            """,
            statedLength()),
        new Section(
            "Steady state: everything automatic",
            """
            The study gives only a method, 90% confidence and a precision: ±7.5% for the wait in `queue` at load 0.9
            and the response of `time-shared` with no swap, and ±1% for `ar1` with α = 0.99 and mean 10. The cost is
            all simulated time, pilots included, over what one crude run would need if its variance were known.
            """,
            Stream.of("batch-means", "replications").flatMap(SteadyStateCases::automatic).toList()),
        new Section(
            "Steady state: where it falls short",
            """
            Runs that are short beside a queue's memory give intervals that are too narrow and too low, and the
            tests notice only some of them. The queue is at load 0.9, and the intervals are 90% unless joint.
            """,
            shortfalls()));
  }

  private static List<Case> statedLength() {
    return List.of(
        Case.of(
            "machine-repair",
            "{model: machine-repair, outputs: [operating, minor_utilisation], confidence: 0.9, steady_state: {method: batch-means, length: 7400, warmup: 1000}}",
            2 * REPEATS,
            errorLeft("operating", OPERATING).beside("57%").between(0, 0.55),
            halfWidth("operating").beside("0.0206").between(0, 0.0222),
            Figure.coverage("operating", OPERATING)
                .named("`operating`: coverage")
                .beside("90%")
                .atLeast(0.88),
            errorLeft("minor_utilisation", MINOR_UTILISATION).beside("27%").between(0, 0.07),
            halfWidth("minor_utilisation").beside("0.0094").between(0, 0.007),
            Figure.coverage("minor_utilisation", MINOR_UTILISATION)
                .named("`minor_utilisation`: coverage")
                .beside("86%")
                .atLeast(0.88)),
        classes("regenerative", 100_000, together().atLeast(0.93)),
        classes("batch-means", 100_000, together().atLeast(0.93)));
  }

  private static Stream<Case> automatic(String method) {
    String keys =
        ", confidence: 0.9, steady_state: {method: " + method + "}, precision: {relative: ";
    return Stream.of(
        toPrecision(
            "queue from empty, " + method,
            "{" + BUSY_QUEUE.formatted(0) + keys + "0.075}}",
            "wait",
            9,
            QUEUE_TIME),
        toPrecision(
            "queue from 100, " + method,
            "{" + BUSY_QUEUE.formatted(100) + keys + "0.075}}",
            "wait",
            9,
            QUEUE_TIME),
        toPrecision(
            "ar1, " + method,
            "{model: ar1, parameters: {alpha: 0.99, mean: 10}" + keys + "0.01}}",
            "value",
            10,
            AUTOREGRESSION_TIME),
        toPrecision(
            "time-shared, " + method,
            "{model: time-shared, outputs: [response], parameters: {swap: 0}" + keys + "0.075}}",
            "response",
            RESPONSE,
            TIME_SHARED_TIME));
  }

  private static List<Case> shortfalls() {
    String queue = "{" + BUSY_QUEUE.formatted(0) + ", confidence: 0.9, ";
    Figure coverage = Figure.coverage("wait", 9);
    return List.of(
        Case.of(
            "one short run of 5,000",
            queue + "steady_state: {method: batch-means, length: 5000, warmup: 500}}",
            REPEATS,
            coverage,
            Figure.warned("correlated-batches")),
        Case.of(
            "short cycles totalling 5,000",
            queue + "steady_state: {method: regenerative, length: 5000}}",
            REPEATS,
            coverage,
            Figure.warned("few-cycles")),
        Case.of(
            "100 short runs of 500, warm-up 50",
            queue + "steady_state: {length: 500, warmup: 50}}",
            REPEATS,
            coverage,
            Figure.warned("initial-bias")),
        classes("regenerative", 5_000, together()),
        classes("batch-means", 5_000, together()),
        classes("regenerative", 25_000, together()),
        classes("batch-means", 25_000, together()));
  }

  private static Case toPrecision(
      String name, String study, String output, double truth, double knownTime) {
    Figure cost =
        Figure.mean(
            "cost", result -> Figure.known(result.designs().get(0).simulatedTime()) / knownTime);
    return Case.of(
        name, study, REPEATS, Figure.coverage(output, truth).atLeast(0.88), cost.between(0, 2.5));
  }

  private static Case classes(String method, int length, Figure figure) {
    return Case.of(
        String.format(Locale.ROOT, "priority-classes, %s, length %,d", method, length),
        "{model: priority-classes, steady_state: {method: " + method + ", length: " + length + "}}",
        REPEATS,
        figure);
  }

  private static Figure together() {
    return Figure.share(
        "five waits covered together",
        result -> {
          JointRegion joint = result.designs().get(0).joint();
          return joint != null
              && IntStream.range(0, CLASS_WAITS.length)
                  .allMatch(
                      c -> {
                        Interval interval =
                            joint.intervals().getOrDefault("wait_" + (c + 1), Interval.UNKNOWN);
                        return Figure.covers(interval.low(), interval.high(), CLASS_WAITS[c]);
                      });
        });
  }

  private static Figure errorLeft(String output, double truth) {
    return Figure.ratio(
            "`" + output + "`: crude squared error left",
            (result, rerun) -> square(Figure.known(Figure.estimate(result, output).mean()) - truth),
            result -> square(Figure.known(Figure.estimate(result, output).crude().mean()) - truth))
        .inPercent();
  }

  private static Figure halfWidth(String output) {
    return Figure.mean(
        "`" + output + "`: half-width",
        result ->
            (Figure.known(Figure.estimate(result, output).high())
                    - Figure.known(Figure.estimate(result, output).low()))
                / 2);
  }

  private static double square(double value) {
    return value * value;
  }
}
