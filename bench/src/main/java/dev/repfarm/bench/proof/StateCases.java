package dev.repfarm.bench.proof;

import dev.repfarm.bench.cases.Case;
import dev.repfarm.bench.cases.Figure;
import dev.repfarm.bench.cases.Section;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.text.Bounded;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;

/** What weighing each draw by the state of the system gains, against the truth. */
final class StateCases {
  private static final String LINE =
      """
      model: {network: {sources: {in: {gap: {exponential: {mean: 1}}, to: a}}, stations: {
        a: {servers: 1, service: {exponential: {mean: 0.7}}, to: b},
        b: {servers: 1, service: {exponential: {mean: 0.65}}, to: c},
        c: {servers: 1, service: {exponential: {mean: 0.6}}, to: {a: 0.1, exit: rest}}}}}""";

  private static final String CALLS =
      """
      model: {network: {classes: {business: {priority: 1}, household: {priority: 2}},
        sources: {calls: {rate: {0: 1.6, 60: 3.0, 180: 2.2, 300: 2.8, 420: 1.8, 540: 1.0, 600: 0}, class: {business: 0.25, household: rest}, to: agents}},
        stations: {agents: {servers: {0: 9, 60: 15, 180: 12, 300: 15, 420: 10, 540: 7},
            service: {by_class: {business: {lognormal: {mean: 6, sd: 4}}, household: {lognormal: {mean: 4, sd: 3}}}},
            waiting_room: 15, patience: {exponential: {mean: 3}}, target_wait: 0.3333, to: {specialists: 0.1, exit: rest}},
          specialists: {servers: 3, service: {gamma: {mean: 8, sd: 4}}}}}}""";

  /** By Jackson's theorem, with 1/0.9 visits to each station. */
  private static final double TIME_IN_LINE =
      DoubleStream.of(0.7, 0.65, 0.6).map(mean -> mean / (0.9 - mean)).sum();

  private static final double CLINIC = 17.175897939124088;
  private static final double SERVICE_LEVEL = 0.806064;
  private static final double OPERATING = 4.780883098359142;

  private StateCases() {}

  static Section section() {
    String queue = "model: queue, steady_state: {length: 5500, warmup: 500}";
    List<Case> cases =
        new ArrayList<>(
            List.of(
                gain("`queue` at 0.8, 100 runs of 5,000 after 500", queue, 100, "wait", 4, 25, 400),
                gain(
                    "`queue` with 10 servers at 0.9, 100 runs of 1,000 after 150",
                    "model: queue, parameters: {servers: 10, mean_gap: 0.1111111111111111}, steady_state: {length: 1150, warmup: 150}",
                    100,
                    "wait",
                    0.668731524,
                    10,
                    400),
                gain(
                    "three stations with rework, 200 runs of 2,000 after 400",
                    LINE + ", steady_state: {length: 2400, warmup: 400}",
                    200,
                    "time_in_system",
                    TIME_IN_LINE,
                    6,
                    1500),
                gain("`clinic`, 2,000", "model: clinic", 2000, "time_in_clinic", CLINIC, 7, 400),
                gain(
                    "the call centre's service level, 1,000",
                    CALLS,
                    1000,
                    "agents.service_level",
                    SERVICE_LEVEL,
                    4.5,
                    300),
                gain(
                    "`machine-repair`, 1,000 runs of 2,000 after 100",
                    "model: machine-repair, steady_state: {length: 2100, warmup: 100}",
                    1000,
                    "operating",
                    OPERATING,
                    3.5,
                    1500)));
    for (int runs : new int[] {20, 50, 100}) {
      cases.add(
          besideSums(
              "`queue`, " + runs + " runs of 1,000",
              "model: queue, steady_state: {length: 1500, warmup: 500}",
              runs,
              "wait",
              4));
      cases.add(besideSums("`clinic`, " + runs, "model: clinic", runs, "time_in_clinic", CLINIC));
      cases.add(
          besideSums(
              "the call centre, " + runs, CALLS, runs, "agents.service_level", SERVICE_LEVEL));
    }
    cases.add(
        Case.of(
            "`queue` at 0.9, 400 runs of 5,000 with a warm-up of only 300",
            "{model: queue, parameters: {mean_gap: 1.1111111111111112}, outputs: [wait], replications: 400, steady_state: {length: 5000, warmup: 300}}",
            200,
            Figure.coverage("wait", 9).atLeast(0.93)));
    String busy =
        "{model: queue, parameters: {mean_gap: 1.1111111111111112}, outputs: [wait], replications: 400, steady_state: {length: 5000}%s}";
    cases.add(
        Case.of(
            "the same with an automatic warm-up",
            busy.formatted(""),
            200,
            Figure.coverage("wait", 9).atLeast(0.93),
            Figure.mean("warm-up", StateCases::warmup)));
    cases.add(
        Case.of(
            "5,000 runs of only 1,500, which the pilot finds too short",
            busy.formatted("").replace("5000", "1500").replace("400", "5000"),
            200,
            Figure.coverage("wait", 9),
            Figure.warned("unsettled"),
            Figure.share("warm-up lengthened", result -> result.replications() > 10_000)));
    cases.add(
        cheapestService(
            "the slowest service that keeps `queue`'s wait within 4, of two",
            "grid: {mean_service: [0.99, 1]}",
            300));
    cases.add(
        cheapestService(
            "the same, searched for",
            "search: {over: {mean_service: {from: 0.5, to: 1.2}}, budget: 1000}",
            50));
    cases.add(
        Case.of(
            "`queue` at 0.9, all automatic, ±1% at 90%",
            "{model: queue, parameters: {mean_gap: 1.1111111111111112}, outputs: [wait], confidence: 0.9, precision: {relative: 0.01}}",
            400,
            Figure.coverage("wait", 9).atLeast(0.88),
            // Daley's asymptotic variance of the mean wait is 35,901 for each customer.
            Figure.mean(
                    "customers over what crude needs",
                    result ->
                        0.9
                            * Figure.known(result.designs().get(0).simulatedTime())
                            / (35_901 * square(1.644854 / 0.09)))
                .between(Double.NEGATIVE_INFINITY, 0.1)));
    return new Section(
        "State controls",
        """
        The gain is the mean squared error of the plain average over that of the estimate, with default settings. The claim is the
        same from the widths of their intervals. `clinic` and the call centre have no exact answer, and are held against separate simulations.
        """,
        cases);
  }

  private static String study(String keys, int runs, String output) {
    return "{%s, replications: %s, outputs: [%s]}".formatted(keys, runs, output);
  }

  /** The crude error is taken from its standard error, which is far less noisy than its square. */
  private static Case gain(
      String name, String keys, int runs, String output, double truth, double reach, int repeats) {
    ToDoubleBiFunction<Result, Function<String, Result>> crude =
        (result, rerun) -> square(Figure.known(Figure.estimate(result, output).crude().stdError()));
    return Case.of(
        name,
        study(keys, runs, output),
        repeats,
        Figure.ratio("gain", crude, result -> squaredError(result, output, truth)).atLeast(reach),
        Figure.ratio(
                "claim",
                (result, rerun) -> squaredWidth(Figure.estimate(result, output).crude()),
                result -> squaredWidth(Figure.estimate(result, output)))
            .atLeast(reach / 2),
        Figure.coverage(output, truth).atLeast(0.93));
  }

  private static Case besideSums(String name, String keys, int runs, String output, double truth) {
    return Case.of(
        name,
        study(keys, runs, output),
        500,
        Figure.ratio(
                "gain over plain sums",
                (result, rerun) ->
                    squaredError(
                        rerun.apply(study(keys + ", controls: {state: false}", runs, output)),
                        output,
                        truth),
                result -> squaredError(result, output, truth))
            .atLeast(0.9),
        Figure.coverage(output, truth).atLeast(0.93));
  }

  /** At a mean service time of 1 the wait is exactly 4, and at 0.99 it is less by the tolerance. */
  private static Case cheapestService(String name, String designs, int repeats) {
    String study =
        "{model: queue, derived: {cost: 1 / mean_service}, %s, steady_state: {length: 2500, warmup: 500}, select: {output: cost, goal: min, subject_to: [{output: wait, at_most: 4, tolerance: 0.23}]}%s}";
    return Case.of(
        name,
        study.formatted(designs, ""),
        repeats,
        Figure.share(
                "keeps the limit",
                result ->
                    result
                        .design(Objects.requireNonNull(result.selection()).best())
                        .filter(pick -> Figure.known(pick.mean("cost")) > 1)
                        .isPresent())
            .atLeast(0.95),
        Figure.ratio(
                "cost with plain sums over this",
                (result, rerun) ->
                    (double)
                        rerun
                            .apply(study.formatted(designs, ", controls: {state: false}"))
                            .replications(),
                result -> (double) result.replications())
            .atLeast(1));
  }

  private static double warmup(Result result) {
    return Figure.known(Objects.requireNonNull(result.steadyState()).warmup());
  }

  private static double squaredError(Result result, String output, double truth) {
    return square(Figure.known(Figure.estimate(result, output).mean()) - truth);
  }

  private static double squaredWidth(Bounded interval) {
    return square(Figure.known(interval.high()) - Figure.known(interval.low()));
  }

  private static double square(double value) {
    return value * value;
  }
}
