package dev.repfarm.bench.decisions;

import dev.repfarm.model.Distributions;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Run;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Three exponential stations in series. The first is never starved, and each is blocked after
 * service while the next is full.
 */
final class FlowLine implements Model {
  static final String SEARCH =
      "over: {r1: %s, r2: %<s, r3: %<s, b2: {from: 1, to: 19, step: 1}, b3: {from: 1, to: 19, step: 1}}, where: [r1 + r2 + r3 <= 20, b2 + b3 == 20]"
          .formatted("{from: 1, to: 18, step: 1}");
  static final double OPTIMUM = 5.77612;
  private static final double FROM = 30;
  private static final double TO = 50;

  /** What a service at each station adds to the jobs at the second and the third. */
  private static final int[] AT_SECOND = {1, -1, 0};

  private static final int[] AT_THIRD = {0, 1, -1};

  /**
   * A state counts the jobs at stations 2 and 3, each with the one that the station before may be
   * holding for it.
   */
  private record Line(int second, int third) {
    boolean canServe(int station, int at2, int at3) {
      return switch (station) {
        case 0 -> at2 + (at3 > third ? 1 : 0) <= second;
        case 1 -> at2 > 0 && at3 <= third;
        default -> at3 > 0;
      };
    }
  }

  @Override
  public void build(Run run) {
    double[] rates = {run.integer("r1", 6), run.integer("r2", 7), run.integer("r3", 7)};
    Line line = new Line(run.integer("b2", 10), run.integer("b3", 10));
    // Each station's clock ticks whether or not it has a job, which is the same for exponential
    // times.
    Input[] ticks =
        IntStream.range(0, 3)
            .mapToObj(s -> run.input("service_" + s, Distributions.exponential(1 / rates[s])))
            .toArray(Input[]::new);
    double[] due = {ticks[0].next(), ticks[1].next(), ticks[2].next()};
    int[] jobs = new int[4];
    int departures = 0;
    while (true) {
      int station = due[0] <= due[1] && due[0] <= due[2] ? 0 : due[1] <= due[2] ? 1 : 2;
      if (due[station] > TO) {
        break;
      }
      if (line.canServe(station, jobs[1], jobs[2])) {
        jobs[station]--;
        jobs[station + 1]++;
        departures += station == 2 && due[station] > FROM ? 1 : 0;
      }
      due[station] += ticks[station].next();
    }
    run.output("throughput", departures / (TO - FROM));
  }

  /** From the chain's forward equations, in steps too short to matter. */
  static double exact(Map<String, Object> design) {
    ToDoubleFunction<String> of =
        name -> ((Number) Objects.requireNonNull(design.get(name))).doubleValue();
    double[] rates = {of.applyAsDouble("r1"), of.applyAsDouble("r2"), of.applyAsDouble("r3")};
    Line line = new Line((int) of.applyAsDouble("b2"), (int) of.applyAsDouble("b3"));
    double step = 0.005;
    double[][] chance = new double[line.second + 3][line.third + 3];
    chance[0][0] = 1;
    double departures = 0;
    for (int tick = 0; tick < TO / step; tick++) {
      double[][] next = Arrays.stream(chance).map(double[]::clone).toArray(double[][]::new);
      for (int a = 0; a < line.second + 2; a++) {
        for (int b = 0; b < line.third + 2; b++) {
          for (int station = 0; station < 3; station++) {
            if (line.canServe(station, a, b)) {
              double flow = chance[a][b] * rates[station] * step;
              next[a][b] -= flow;
              next[a + AT_SECOND[station]][b + AT_THIRD[station]] += flow;
              departures += station == 2 && tick * step >= FROM ? flow : 0;
            }
          }
        }
      }
      chance = next;
    }
    return departures / (TO - FROM);
  }
}
