package dev.repfarm.bench.decisions;

import dev.repfarm.model.Distributions;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Eight independent hours, each a stationary M/M/c queue, in minutes. */
final class Staffing implements Model {
  static final double OPTIMUM = 2524;
  private static final int[] CALLS = {60, 100, 160, 200, 140, 120, 180, 80};
  private static final int[] WAGES = {24, 20, 20, 20, 20, 22, 26, 30};
  private static final double SERVICE = 5;
  private static final double TARGET = 1.0 / 3;
  private static final double ALL_CALLS = 1040;

  static String search() {
    return IntStream.range(0, CALLS.length)
        .mapToObj(
            h ->
                "h%s: {from: %s, to: %s, step: 1}"
                    .formatted(h, (int) load(h) + 1, (int) load(h) + 12))
        .collect(Collectors.joining(", ", "over: {", "}"));
  }

  static String wages() {
    return IntStream.range(0, CALLS.length)
        .mapToObj(h -> WAGES[h] + " * h" + h)
        .collect(Collectors.joining(" + "));
  }

  private static double load(int hour) {
    return CALLS[hour] * SERVICE / 60;
  }

  @Override
  public void build(Run run) {
    int late = 0;
    for (int hour = 0; hour < CALLS.length; hour++) {
      int agents = run.integer("h" + hour, 20);
      Input gap = run.input("gap_" + hour, Distributions.exponential(60.0 / CALLS[hour]));
      Input service = run.input("service_" + hour, Distributions.exponential(SERVICE));
      Input left = run.input("left_" + hour, Distributions.exponential(SERVICE)).withoutControl();
      double[] free = new double[agents];
      for (int present =
              present(
                  load(hour),
                  agents,
                  run.input("start_" + hour, Distributions.uniform(0, 1)).next());
          present > 0;
          present--) {
        serve(free, free[0] + left.next());
      }
      for (double now = gap.next(); now < 60; now += gap.next()) {
        late += free[0] - now > TARGET ? 1 : 0;
        serve(free, Math.max(now, free[0]) + service.next());
      }
    }
    run.output("service_level", 1 - late / ALL_CALLS);
  }

  /** Keeps the times at which agents are free in order. */
  private static void serve(double[] free, double until) {
    int place = 0;
    for (; place + 1 < free.length && free[place + 1] < until; place++) {
      free[place] = free[place + 1];
    }
    free[place] = until;
  }

  /** A quantile of the stationary number in the system. */
  private static int present(double load, int agents, double share) {
    double term = 1 / weights(load, agents)[0];
    int count = 0;
    for (double below = term; below < share && term > 1e-15; below += term) {
      term *= load / Math.min(++count, agents);
    }
    return count;
  }

  /** The sum of the stationary weights, and the part of it in which every agent is busy. */
  private static double[] weights(double load, int agents) {
    double idle = 0;
    double term = 1;
    for (int n = 0; n < agents; term *= load / ++n) {
      idle += term;
    }
    double busy = term / (1 - load / agents);
    return new double[] {idle + busy, busy};
  }

  /** By Erlang's formula. */
  static double exactLevel(Map<String, Object> design) {
    return 1
        - IntStream.range(0, CALLS.length)
                .mapToDouble(
                    hour -> {
                      int agents =
                          ((Number) Objects.requireNonNull(design.get("h" + hour))).intValue();
                      double[] weights = weights(load(hour), agents);
                      return CALLS[hour]
                          * weights[1]
                          / weights[0]
                          * StrictMath.exp(-(agents - load(hour)) * TARGET / SERVICE);
                    })
                .sum()
            / ALL_CALLS;
  }
}
