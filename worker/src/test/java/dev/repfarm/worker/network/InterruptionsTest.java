package dev.repfarm.worker.network;

import static dev.repfarm.worker.network.Definitions.once;
import static dev.repfarm.worker.network.Definitions.open;
import static dev.repfarm.worker.network.Definitions.steady;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterruptionsTest {
  private static final String TWO_CLASSES =
      """
      classes: {high: {priority: 1}, low: {priority: 2}}
      sources:
        a: {rate: 0.2, class: high, to: desk}
        b: {rate: 0.15, class: low, to: desk}
      stations:
        desk: %s
      """;
  private static final String FAILING =
      """
      sources: {door: {rate: 0.3, to: mill}}
      stations:
        mill:
          service: 1.5
          when_interrupted: %s
          breakdowns: {up: {exponential: {mean: 10}}, repair: 2, while: %s}
      """;

  /** Pollaczek and Khinchine's mean wait. */
  private static double meanWait(double rate, double mean, double meanSquare) {
    return rate * meanSquare / (2 * (1 - rate * mean));
  }

  @Test
  void preemptivePrioritiesThatResumeFollowTheFormulaOfTheGeneralQueue() {
    double low = 2 / 0.8 + (0.2 * 1 + 0.15 * 4) / (2 * 0.8 * 0.5);
    steady(TWO_CLASSES.formatted("{order: preemptive, service: {by_class: {high: 1, low: 2}}}"))
        .agrees("time_in_system.high", 1 + meanWait(0.2, 1, 1))
        .agrees("time_in_system.low", low)
        .agrees("desk.utilisation", 0.5);
  }

  @Test
  void aServiceThatPreemptionRestartsKeepsItsServerForLonger() {
    // Work of length s, restarted at rate r, takes (exp(r s) - 1) / r of its server.
    steady(
            TWO_CLASSES.formatted(
                "{order: preemptive, when_interrupted: restart, service: {by_class: {high: 1, low: 2}}}"))
        .agrees("time_in_system.high", 1 + meanWait(0.2, 1, 1))
        .agrees("desk.utilisation", 0.2 + 0.15 * Math.expm1(0.2 * 2) / 0.2);
  }

  @Test
  void theUrgentSeeALossSystemOfTheirOwn() {
    // Erlang's loss formula for two servers and a load of 1.
    steady(
            TWO_CLASSES.formatted(
                "{servers: 2, waiting_room: 0, order: preemptive, service: {exponential: {mean: 5}}}"))
        .agrees("desk.blocked.high", 0.2)
        .agrees("time_in_system.high", 5);
  }

  @Test
  void aServerThatFailsWhileBusyOrIdleFollowsGaver() {
    // A service with its repairs has the mean s (1 + f r), and the variance s f r^2.
    double mean = 1.5 * 1.2;
    double busy = mean + meanWait(0.3, mean, mean * mean + 1.5 * 0.1 * 4);
    steady(FAILING.formatted("resume", "busy"))
        .agrees("time_in_system", busy)
        .agrees("mill.availability", 1 - 0.45 * 0.2);
    // One that also fails while idle adds the rest of a repair, for the share of time under repair.
    steady(FAILING.formatted("resume", "always"))
        .agrees("time_in_system", busy + (2.0 / 12) * 1)
        .agrees("mill.availability", 10.0 / 12)
        .agrees("mill.utilisation", 0.45);
  }

  @Test
  void aServiceThatBreakdownsRestartKeepsItsServerForLonger() {
    steady(FAILING.formatted("restart", "always"))
        .agrees("mill.utilisation", 0.3 * Math.expm1(0.15) / 0.1);
  }

  @Test
  void aBrokenServerIsNotFreeAndTheInterruptedDoNotGiveUp() {
    // The mill is down from 3 to 8. The first customer, from 2, ends at 9; the second is turned
    // away.
    once("""
        sources: {door: {gap: 2, limit: 2, to: mill}}
        stations:
          mill: {service: 2, patience: 1, waiting_room: 1, breakdowns: {up: 3, repair: 5}}
        """)
        .agrees("time_in_system", 7)
        .agrees("mill.blocked", 0.5)
        .agrees("mill.abandoned", 0)
        .agrees("mill.availability", 4.0 / 9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "when_interrupted: restart | has no effect",
        "order: preemptive | needs the network to list 'classes'",
        "breakdowns: {up: 0, repair: 1} | is always 0",
        "breakdowns: {up: 1, repair: 1}, when_interrupted: restart | restart for ever",
        "breakdowns: {up: 9, repair: 1}, servers: infinite | finite number"
      })
  void whatCannotWorkIsRefused(String keys, String cause) {
    String network = "{sources: {door: {rate: 1, to: a}}, stations: {a: {service: 2, %s}}}";
    assertThatThrownBy(() -> open(network.formatted(keys)).describe(Map.of()))
        .hasMessageContaining(cause);
  }
}
