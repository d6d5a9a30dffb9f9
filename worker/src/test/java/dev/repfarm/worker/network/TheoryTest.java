package dev.repfarm.worker.network;

import static dev.repfarm.worker.network.Definitions.open;
import static dev.repfarm.worker.network.Definitions.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.worker.java.SampleModel;
import dev.repfarm.worker.simulator.Simulator;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TheoryTest {
  private static final Horizon CYCLES = new Horizon.Cycles(800_000, 5, 1e9);

  private static double erlangB(int servers, double load) {
    double blocked = 1;
    for (int n = 1; n <= servers; n++) {
      blocked = load * blocked / (n + load * blocked);
    }
    return blocked;
  }

  private static double erlangC(int servers, double load) {
    double b = erlangB(servers, load);
    return b / (1 - load / servers * (1 - b));
  }

  /** The stationary law of a birth-death chain on 0 to {@code most}. */
  private static double[] chain(int most, IntToDoubleFunction birth, IntToDoubleFunction death) {
    double[] weights = new double[most + 1];
    weights[0] = 1;
    for (int n = 1; n <= most; n++) {
      weights[n] = weights[n - 1] * birth.applyAsDouble(n - 1) / death.applyAsDouble(n);
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  private static double expect(double[] law, IntToDoubleFunction value) {
    return IntStream.range(0, law.length).mapToDouble(n -> law[n] * value.applyAsDouble(n)).sum();
  }

  @Test
  void anOpenNetworkWithFeedbackFollowsJacksonByRunsAndByCycles() {
    String network =
        """
        sources:
          front: {rate: 0.3, to: a}
          side: {gap: {exponential: {mean: 10}}, to: b}
        stations:
          a: {service: {exponential: {mean: 1}}, to: {b: 0.5, a: 0.2, exit: rest}}
          b: {servers: 2, service: {exponential: {rate: 0.4}}, to: {a: 0.25, exit: 0.75}}
        """;
    // The traffic equations: a = 0.3 + 0.2 a + 0.25 b, and b = 0.1 + 0.5 a.
    double a = 0.325 / 0.675;
    double b = 0.1 + 0.5 * a;
    double waitAtB = erlangC(2, b / 0.4) / (0.8 - b);
    for (SampleModel sample :
        List.of(
            SampleModel.steady(open(network), Map.of(), 20_000).hasCentredControls(),
            SampleModel.of(open(network), Map.of(), CYCLES, 1).hasCentredControls())) {
      sample
          .agrees("throughput", 0.4)
          .agrees("a.utilisation", a)
          .agrees("a.wait", a / (1 - a))
          .agrees("b.wait", waitAtB)
          .agrees("b.queue_length", b * waitAtB)
          .agrees("time_in_system", (a / (1 - a) + b * (waitAtB + 2.5)) / 0.4);
    }
  }

  @Test
  void aStationWithNoRoomFollowsErlangBWhateverItsServiceTimes() {
    steady(
            """
        sources: {calls: {rate: 2, to: lines}}
        stations: {lines: {servers: 5, waiting_room: 0, service: {lognormal: {mean: 2, sd: 3}}}}
        """)
        .agrees("lines.blocked", erlangB(5, 4))
        .agrees("throughput", 2 * (1 - erlangB(5, 4)))
        .agrees("time_in_system", 2);
  }

  @Test
  void overflowToASecondGroupLosesWhatOneLargerGroupWould() {
    steady(
            """
        sources: {calls: {rate: 3, to: first}}
        stations:
          first: {servers: 2, waiting_room: 0, when_full: second, service: {exponential: {mean: 1}}}
          second: {servers: 2, waiting_room: 0, service: {exponential: {mean: 1}}}
        """)
        .agrees("second.blocked", erlangB(4, 3) / erlangB(2, 3));
  }

  @Test
  void waitsAndTheServiceLevelFollowErlangCByRunsAndByCycles() {
    String network =
        """
        sources: {calls: {rate: 3, to: agents}}
        stations: {agents: {servers: 4, service: {exponential: {mean: 1}}, target_wait: 0.5}}
        """;
    for (SampleModel sample :
        List.of(steady(network), SampleModel.of(open(network), Map.of(), CYCLES, 1))) {
      sample
          .agrees("agents.wait", erlangC(4, 3))
          .agrees("agents.utilisation", 0.75)
          .agrees("agents.service_level", 1 - erlangC(4, 3) * Math.exp(-0.5));
    }
  }

  @Test
  void impatienceWithFiniteRoomFollowsErlangA() {
    double[] law = chain(9, n -> 3.5, n -> Math.min(n, 3) + Math.max(0, n - 3) / 2.0);
    double waiting = expect(law, n -> Math.max(0, n - 3));
    steady(
            """
        sources: {calls: {rate: 3.5, to: agents}}
        stations:
          agents: {servers: 3, waiting_room: 6, service: {exponential: {mean: 1}}, patience: {exponential: {mean: 2}}}
        """)
        .agrees("agents.queue_length", waiting)
        .agrees("agents.abandoned", waiting / 2 / 3.5)
        .agrees("agents.blocked", law[9])
        .agrees("throughput", expect(law, n -> Math.min(n, 3)));
  }

  @Test
  void prioritiesFollowCobhamAndFirstComeFollowsPollaczekAndKhinchine() {
    String network =
        """
        classes: {low: {priority: 3}, top: {priority: 1}, middle: {priority: 2}}
        sources: {door: {rate: 0.5, class: {top: 0.2, middle: 0.4, low: rest}, to: desk}}
        stations:
          desk:
            order: $order
            service: {by_class: {top: 2, middle: {uniform: {min: 0, max: 3}}, low: {gamma: {mean: 1, sd: 1}}}}
        """;
    double residual = (0.1 * 4 + 0.2 * 3 + 0.2 * 2) / 2;
    SampleModel.steady(open(network), Map.of("order", "priority"), 40_000)
        .agrees("desk.wait.top", residual / 0.8)
        .agrees("desk.wait.middle", residual / (0.8 * 0.5))
        .agrees("desk.wait.low", residual / (0.5 * 0.3))
        .agrees("time_in_system.top", residual / 0.8 + 2)
        .hasCentredControls();
    SampleModel.steady(open(network), Map.of("order", "first-come"), 40_000)
        .agrees("desk.wait.top", residual / 0.3);
  }

  @Test
  void aThinkingPopulationFollowsTheRepairmanFormulaByRunsAndByCycles() {
    String network =
        """
        sources: {users: {population: 6, think: {exponential: {mean: 8}}, to: server}}
        stations: {server: {service: {exponential: {mean: 1}}}}
        """;
    double busy = 1 - chain(6, n -> (6 - n) / 8.0, n -> 1)[0];
    for (SampleModel sample :
        List.of(
            steady(network),
            SampleModel.of(open(network), Map.of(), CYCLES, 1).hasCentredControls())) {
      sample.agrees("throughput", busy).agrees("time_in_system", 6 / busy - 8);
    }
  }

  @Test
  void aClosedLoopFollowsGordonAndNewell() {
    double[] atQuarry = chain(4, n -> (4 - n) / 3.0, n -> 1);
    SampleModel loop =
        steady(
                """
        sources: {trucks: {population: 4, to: quarry}}
        stations:
          quarry: {service: {exponential: {mean: 1}}, to: road}
          road: {servers: infinite, service: {triangular: {min: 1, mode: 2, max: 6}}, to: quarry}
        """)
            .agrees("quarry.throughput", 1 - atQuarry[0])
            .agrees("road.present", expect(atQuarry, n -> 4 - n));
    assertThat(loop.rows().layout().outputs()).doesNotContain("time_in_system", "throughput");
  }

  @Test
  void theShortestQueueSharesFairlyAndWithNoRoomFollowsErlangB() {
    double carried = 2 * (1 - erlangB(3, 2));
    steady(
            """
        sources: {door: {rate: 2, to: {shortest_queue: [a, b, c]}}}
        stations:
          a: {waiting_room: 0, service: {exponential: {mean: 1}}}
          b: {waiting_room: 0, service: {exponential: {mean: 1}}}
          c: {waiting_room: 0, service: {exponential: {mean: 1}}}
        """)
        .agrees("throughput", carried)
        .agrees("a.utilisation", carried / 3)
        .agrees("c.utilisation", carried / 3);
  }

  @Test
  void aRunThatIsNoWholeNumberOfPeriodsStillEstimatesTheLongRunAverage() {
    // Arrivals in the closed half of the period wait for the opening; the others do not wait.
    Simulator network =
        open(
            """
        period: 10
        sources: {door: {rate: {0: 1, 5: 3}, to: desk}}
        stations: {desk: {servers: {0: 0, 5: 100}, service: 0}}
        """);
    SampleModel.of(network, Map.of(), new Horizon.Batches(13, 10, 1), 10_000)
        .agrees("throughput", 2)
        .agrees("desk.wait", 2.5 / 4);
  }

  @Test
  void aVaryingRateBringsItsOwnAverageInEachStepOfEveryPeriod() {
    int runs = 4000;
    double[] arrivals =
        SampleModel.of(
                open(
                    """
        period: 4
        stop_at: 8
        sources: {door: {rate: {0: 1, 1: 0, 2: 5, 3: 0}, to: desk}}
        stations: {desk: {service: 0}}
        """),
                Map.of(),
                new Horizon.Batches(8, 0, 8),
                runs)
            .hasCentredControls()
            .sums("throughput");
    double[] rates = {1, 0, 5, 0};
    for (int step = 0; step < 8; step++) {
      int row = step;
      double rate = rates[step % 4];
      assertThat(IntStream.range(0, runs).mapToDouble(r -> arrivals[8 * r + row]).sum() / runs)
          .isCloseTo(rate, within(4 * Math.sqrt(rate / runs)));
    }
  }
}
