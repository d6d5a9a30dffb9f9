package dev.repfarm.worker.network;

import static dev.repfarm.worker.network.Definitions.once;
import static dev.repfarm.worker.network.Definitions.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Description;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.worker.java.SampleModel;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Networks whose course can be worked out by hand. */
class ScheduleTest {
  @Test
  void aTandemDrainsAfterItsLastCustomer() {
    // Arrivals at 1, 2, 3 leave a at 3, 5, 7 and b at 6, 9, 12.
    once("""
        sources: {door: {gap: 1, limit: 3, to: a}}
        stations: {a: {service: 2, to: b}, b: {service: 3, to: exit}}
        """)
        .agrees("time_in_system", 7)
        .agrees("throughput", 0.25)
        .agrees("a.wait", 1)
        .agrees("b.utilisation", 0.75);
  }

  @Test
  void theImpatientGoWhereTheyAreSent() {
    // The second and third give up at 3.5 and 4.5, and the fourth is served at 5.
    once("""
        sources: {door: {gap: 1, limit: 4, to: desk}}
        stations:
          desk: {service: 4, patience: 1.5, when_impatient: kiosk, target_wait: 0.5}
          kiosk: {servers: infinite, service: 1}
        """)
        .agrees("desk.abandoned", 0.5)
        .agrees("desk.service_level", 0.25)
        .agrees("desk.wait", 0.5)
        .agrees("time_in_system", (4 + 2.5 + 2.5 + 5) / 4);
  }

  @Test
  void theShortestQueueCountsFreeServersAndAvoidsAFullStation() {
    // Arrivals at 1 to 7 go to wide, then fill the servers, then wide's room; the last two queue at
    // narrow.
    SampleModel day =
        once(
            """
        sources: {door: {gap: 1, limit: 7, to: {shortest_queue: [narrow, wide]}}}
        stations: {narrow: {service: 100}, wide: {servers: 3, waiting_room: 0, service: 100}}
        """);
    assertThat(day.counts("wide.wait")).containsExactly(3);
    assertThat(day.counts("narrow.wait")).containsExactly(4);
  }

  @Test
  void repeatingShiftsEndWithTheLastCustomer() {
    // The desk is open from 5 to 10 of every 10, so the arrivals at 2 and 4 are served from 5 and
    // 15.
    SampleModel day =
        once("""
        period: 10
        sources: {door: {gap: 2, until: 5, to: desk}}
        stations: {desk: {servers: {0: 0, 5: 1}, service: 6}}
        """)
            .agrees("desk.wait", 7)
            .agrees("desk.utilisation", 1);
    assertThat(day.rows().simulatedTime(0)).isEqualTo(21);
  }

  @Test
  void aDayLastsUntilItsDoorsCloseOrItIsStopped() {
    String desk = "stations: {desk: {service: 1}}\n";
    once(desk + "sources: {door: {gap: 6, until: 10, to: desk}}").agrees("desk.utilisation", 0.1);
    once(desk + "sources: {door: {gap: 6, to: desk}}\nstop_at: 20")
        .agrees("desk.utilisation", 0.15);
    once(desk + "sources: {staff: {population: 2, think: 3, until: 10, to: desk}}")
        .agrees("desk.utilisation", 0.4);
    assertThat(
            once(desk + "sources: {door: {rate: {0: 0.001, 9: 0}, to: desk}}")
                .rows()
                .simulatedTime(0))
        .isEqualTo(9);
  }

  @Test
  void classesTakeTheirOwnRoutes() {
    once("""
        classes: {a: {}, b: {}}
        sources:
          x: {gap: 10, limit: 2, class: a, to: first}
          y: {gap: 7, limit: 1, class: b, to: first}
        stations:
          first: {service: 1, to: {by_class: {a: exit, b: second}}}
          second: {service: {by_class: {b: 4}}}
        """)
        .agrees("time_in_system.a", 1)
        .agrees("time_in_system.b", 5);
  }

  @Test
  void customersKeepTheirNumbersWhenDesignsReorderThem() {
    Simulator network =
        open(
            """
        classes: {a: {priority: $priority}, b: {priority: 0}}
        sources:
          door: {rate: 1, limit: 300, class: {a: 0.5, b: 0.5}, to: first}
          side: {rate: 0.2, limit: 50, class: b, to: second}
        stations:
          first: {servers: $servers, service: {exponential: {mean: 1}}, to: {second: 0.7, exit: 0.3}}
          second: {service: {lognormal: {mean: 1, sd: 1}}, to: {first: 0.4, exit: 0.6}}
        """);
    SampleModel one =
        SampleModel.of(network, Map.of("priority", -1, "servers", 1), SampleModel.UNTIL_DONE, 3);
    SampleModel other =
        SampleModel.of(network, Map.of("priority", 1, "servers", 3), SampleModel.UNTIL_DONE, 3);
    assertThat(one.mean("time_in_system.a")).isNotEqualTo(other.mean("time_in_system.a"));
    assertThat(one.counts("second.wait.a")).containsExactly(other.counts("second.wait.a"));
    assertThat(one.rows().layout().controls()).hasSize(7);
    for (String control : one.rows().layout().controls()) {
      assertThat(one.control(control))
          .as(control)
          .containsExactly(other.control(control), within(1e-9));
    }
  }

  @Test
  void aNetworkDeclaresItsParametersOutputsAndWhetherItEndsOrRegenerates() {
    Simulator network =
        open(
            """
        sources: {door: {rate: $rate, to: counter}}
        stations: {counter: {service: $service}}
        """);
    Map<String, Object> service = Map.of("weibull", Map.of("shape", 2, "scale", 1));
    Description steady = network.describe(Map.of("rate", 0.5, "service", service, "unknown", 1));
    assertThat(steady.parameters())
        .extracting(Description.Parameter::name)
        .containsExactly("rate", "service");
    assertThat(steady.outputs())
        .containsExactly(
            "time_in_system",
            "throughput",
            "counter.wait",
            "counter.queue_length",
            "counter.utilisation");
    assertThat(steady.controls()).containsExactly("counter.service", "door.gap");
    assertThat(List.of(steady.endless(), steady.regenerates())).containsExactly(true, true);
    Description rising = network.describe(Map.of("rate", Map.of("0", 1, "5", 2), "service", 1));
    assertThat(List.of(rising.endless(), rising.regenerates())).containsExactly(true, false);
    assertThat(network.describe(Map.of("rate", Map.of("0", 1, "5", 0), "service", 1)).endless())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {constant: {value: 2}}                            | 2
      {uniform: {min: 1, max: 4}}                       | 2.5
      {normal: {mean: 3, sd: 1}}                        | 3
      {gamma: {shape: 2, scale: 3}}                     | 6
      {weibull: {shape: 0.5, scale: 2}}                 | 4
      {beta: {alpha: 1, beta: 3, min: 2, max: 6}}       | 3
      {bernoulli: {p: 0.3}}                             | 0.3
      {poisson: {mean: 4}}                              | 4
      {discrete: {values: [1, 5], weights: [3, 1]}}     | 2
      {empirical: [1, 2, 6]}                            | 3
      """)
  void everyDistributionCanBeAServiceTime(String distribution, double mean) {
    SampleModel.of(
            open(
                "sources: {door: {gap: 1, limit: 100, to: desk}}\nstations: {desk: {servers: infinite, service: "
                    + distribution
                    + "}}"),
            Map.of(),
            SampleModel.UNTIL_DONE,
            200)
        .agrees("time_in_system", mean);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gap: 0.1, until: 1 | 9 | 9",
        "gap: {empirical: [0.1, 0.1]}, until: 1 | 9 | 9",
        "gap: 0.1 | 1 | 9",
        "gap: 0.1, until: 1.0001 | 9 | 10",
        "population: 1, think: 0.1, until: 1 | 9 | 9"
      })
  void nobodyEntersAtClosingTimeThoughRoundingFallsShortOfIt(
      String source, double stopAt, int customers) {
    once("{sources: {door: {%s, to: a}}, stations: {a: {service: 0}}, stop_at: %s}"
            .formatted(source, stopAt))
        .agrees("throughput", customers / stopAt);
  }

  @Test
  void aNetworkThatTheFirstReleaseStoredStillAdmitsItsTenthCustomer() {
    String stored =
        """
   {"form": "network", "definition": {"stop_at": 2, "stations": {"a": {"service": 0}},
     "sources": {"door": {"gap": 0.1, "until": 1, "to": "a"}}}}""";
    Simulator network = Networks.open((ModelSource.Network) Json.read(stored, ModelSource.class));
    SampleModel.of(network, Map.of(), SampleModel.UNTIL_DONE, 1).agrees("throughput", 5);
  }
}
