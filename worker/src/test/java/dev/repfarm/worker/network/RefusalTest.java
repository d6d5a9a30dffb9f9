package dev.repfarm.worker.network;

import static dev.repfarm.worker.network.Definitions.open;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.InvalidModel;
import dev.repfarm.worker.java.SampleModel;
import dev.repfarm.worker.simulator.Simulator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
  private static void assertRefused(String yaml, String path, String message) {
    assertThatThrownBy(() -> open(yaml).describe(Map.of("clerks", 2)))
        .hasMessageContaining(message)
        .isInstanceOfSatisfying(
            InvalidModel.class, e -> assertThat(String.join(".", e.path())).isEqualTo(path));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      sevice: 1                                             | .sevice                   | Did you mean 'service'?
      servers: 2                                            | ""                        | needs the key 'service'
      service: 1, servers: 0                                | .servers                  | at least 1, not 0
      service: 1, servers: 1.5                              | .servers                  | a whole number
      service: 1, servers: $clerk                           | .servers                  | Did you mean 'clerks'?
      service: 1, servers: {0: 2, 9: 0}                     | .servers                  | never be served
      service: 1, servers: {5: 2}                           | .servers                  | a step at time 0
      service: 1, servers: {0: 1, noon: 2}                  | .servers.noon             | the time at which it begins
      service: 1, servers: infinite, patience: 1            | .patience                 | nobody waits
      service: -1                                           | .service                  | at least 0, not -1
      service: {exponental: {mean: 1}}                      | .service.exponental       | Did you mean 'exponential'?
      service: {exponential: 2}                             | .service.exponential      | mean, rate
      service: {exponential: {mean: 0}}                     | .service.exponential.mean | above 0
      service: {normal: {mean: 1, sd: 1}}                   | .service.normal           | Use a lognormal
      service: {triangular: {min: 1, mode: 9, max: 3}}      | .service.triangular       | between 1 and 3, not 9
      service: {empirical: [1, x]}                          | .service.empirical.1      | a number, not 'x'
      service: {by_class: {gold: 1}}                        | .service.by_class.gold    | no class
      service: 1, to: exti                                  | .to                       | Did you mean 'exit'?
      service: 1, to: {desk: 0.2, exit: 0.7}                | .to                       | add up to 0.9.
      service: 1, to: {desk: rest, exit: rest}              | .to.exit                  | second 'rest'
      service: 1, to: {desk: 1, exit: 0}                    | ""                        | no way on to 'exit'
      service: 1, to: {shortest_queue: []}                  | .to.shortest_queue        | not empty
      service: 1, when_full: exit                           | .when_full                | without a 'waiting_room'
      service: 1, waiting_room: 0, when_full: desk          | .when_full                | no time passing
      """)
  void aFaultInAStationIsNamedByItsKey(String station, String path, String message) {
    assertRefused(
        "sources: {door: {gap: 2, to: desk}}\nstations: {desk: {" + station + "}}",
        "stations.desk" + path,
        message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      door: {to: desk}                       | door        | exactly one of
      door: {gap: 1, rate: 1, to: desk}      | door        | exactly one of
      door: {gap: 0, to: desk}               | door.gap    | time would never pass
      door: {gap: 1}                         | door        | needs the key 'to'
      door: {gap: 1, think: 1, to: desk}     | door.think  | with a population
      door: {gap: 1, class: a, to: desk}     | door.class  | list its 'classes'
      door: {population: 2, to: desk}        | door        | Give it a 'think' time
      desk: {gap: 1, to: desk}               | desk        | name of a station
      exit: {gap: 1, to: desk}               | exit        | needs another name
      a.b: {gap: 1, to: desk}                | a.b         | needs another name
      """)
  void aFaultInASourceIsNamedByItsKey(String source, String path, String message) {
    assertRefused(
        "sources: {" + source + "}\nstations: {desk: {service: 1, waiting_room: 0}}",
        "sources." + path,
        message);
  }

  @Test
  void aClassThatComesToAStationNeedsAServiceThere() {
    assertRefused(
        """
        classes: {a: {}, b: {}}
        sources: {door: {gap: 2, class: {a: 0.5, b: 0.5}, to: desk}}
        stations: {desk: {service: {by_class: {a: 1}}}}
        """,
        "stations.desk.service",
        "nothing for the class 'b'");
  }

  @Test
  void aBadValueIsBlamedOnTheParameterThatGaveIt() {
    Simulator network =
        open(
            "sources: {door: {gap: 2, to: desk}}\nstations: {desk: {service: 1, servers: $clerks}}");
    assertThatThrownBy(() -> network.describe(Map.of("clerks", 0)))
        .hasMessage(
            "stations.desk.servers, given by the parameter 'clerks', must be at least 1, not 0.")
        .isInstanceOfSatisfying(
            InvalidModel.class, e -> assertThat(e.parameterName()).isEqualTo("clerks"));
  }

  @Test
  void aNetworkThatCannotRegenerateSaysWhichMethodToUse() {
    Simulator closed =
        open("sources: {all: {population: 3, to: desk}}\nstations: {desk: {service: 1}}");
    assertThatThrownBy(() -> SampleModel.of(closed, Map.of(), new Horizon.Cycles(10, 1, 100), 1))
        .hasMessageContaining("This network has no regeneration points")
        .hasMessageContaining("batch-means");
  }

  @Property(tries = 600, seed = "1")
  void aDefinitionWithOneValueSpoiltIsRefusedOrRuns(@ForAll long seed) {
    String whole =
        """
        period: <20>
        classes: <{a: {priority: 1}, b: {priority: 2}}>
        sources:
          door: {rate: <{0: 1, 10: 0.5}>, until: <40>, class: <{a: 0.5, b: rest}>, to: <{shortest_queue: [x, y]}>}
          staff: {population: <2>, think: <{uniform: {min: 1, max: 2}}>, class: <a>, to: <x>}
        stations:
          x: {servers: <{0: 1, 5: 2}>, service: <1>, waiting_room: <2>, when_full: <y>, to: <{y: 0.5, exit: 0.5}>}
          y: {service: {by_class: {a: <1>, b: <2>}}, patience: <3>, when_impatient: <exit>, target_wait: <1>, order: <priority>}
        """;
    List<String> values =
        List.of(
            "null",
            "0",
            "-1",
            "0.5",
            "3",
            "1e999",
            "true",
            "x",
            "y",
            "a",
            "exit",
            "infinite",
            "$none",
            "''",
            "[]",
            "[1]",
            "{}",
            "{0: 0}",
            "{0: 0, 1: 1}",
            "{x: 1}",
            "{by_class: {a: x}}",
            "{by_class: {b: 1}}",
            "{exponential: {mean: 1}}");
    SplittableRandom random = new SplittableRandom(seed);
    AtomicInteger countdown = new AtomicInteger(random.nextInt(20));
    Simulator network =
        open(
            Pattern.compile("<(.*?)>")
                .matcher(whole)
                .replaceAll(
                    place ->
                        Matcher.quoteReplacement(
                            countdown.getAndDecrement() == 0
                                ? values.get(random.nextInt(values.size()))
                                : place.group(1))));
    try {
      network.describe(Map.of());
    } catch (InvalidModel refusal) {
      assertThat(refusal.path()).as(refusal.getMessage()).isNotEmpty();
      return;
    }
    assertThat(SampleModel.of(network, Map.of(), new Horizon.Batches(50, 0, 1), 1).rows().rows())
        .isEqualTo(1);
  }
}
