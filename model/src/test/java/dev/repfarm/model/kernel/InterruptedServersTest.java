package dev.repfarm.model.kernel;

import static dev.repfarm.model.Distributions.constant;
import static dev.repfarm.model.Distributions.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.Input;
import dev.repfarm.model.InterruptibleResource;
import dev.repfarm.model.Run;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class InterruptedServersTest {
  private final List<String> log = new ArrayList<>();

  private Runnable note(Run run, String what) {
    return () -> log.add(what + "@" + (int) run.now());
  }

  private static InterruptibleResource failing(Run run, boolean byWear, double up, double repair) {
    InterruptibleResource machine = run.interruptible("machine", 1);
    Input ups = run.input("up", constant(up));
    Input repairs = run.input("repair", constant(repair));
    run.output("available", machine.availability());
    return byWear ? machine.wearingOut(ups, repairs) : machine.breakingDown(ups, repairs);
  }

  @Test
  void theLeastUrgentGivesWayAndThenResumesAheadOfItsLine() {
    Played day =
        Played.untilDone(
            run -> {
              InterruptibleResource desk = run.interruptible("desk", 2).preemptive();
              run.output("wait", desk.waits());
              desk.priority(2).use(10, note(run, "middle"));
              desk.priority(3).use(10, note(run, "low"));
              desk.priority(3).use(1, note(run, "later"));
              run.at(4, () -> desk.priority(1).use(3, note(run, "urgent")));
            });
    assertThat(log).containsExactly("urgent@7", "middle@10", "later@11", "low@13");
    assertThat(day.value("wait")).isEqualTo(10.0 / 4);
  }

  @Test
  void aServiceThatEndsAsTheUrgentOneComesIsNotRestarted() {
    Played.untilDone(
        run -> {
          InterruptibleResource desk = run.interruptible("desk", 1).preemptive().restarting();
          run.at(5, () -> desk.priority(-1).use(2, note(run, "first")));
          run.at(9, () -> desk.priority(-1).use(2, note(run, "second")));
          desk.use(5, note(run, "a"));
          desk.use(5, note(run, "b"));
        });
    assertThat(log).containsExactly("a@5", "first@7", "second@11", "b@16");
  }

  @Test
  void anIdleServerFailsTooAndTheRunEndsWithItsLastService() {
    // Down from 4 to 6, 10 to 12 and 16 to 18.
    Played day =
        Played.untilDone(
            run -> {
              InterruptibleResource machine = failing(run, false, 4, 2);
              run.at(11, () -> machine.use(5, note(run, "done")));
            });
    assertThat(log).containsExactly("done@19");
    assertThat(day.value("available")).isEqualTo(13.0 / 19);
  }

  @Test
  void wearCountsOnlyWorkAndARepairOfNoLengthStillRestartsAService() {
    Played.untilDone(
        run -> {
          InterruptibleResource machine = failing(run, true, 4, 0).restarting();
          machine.use(3, note(run, "a"));
          run.at(100, () -> machine.use(3, note(run, "b")));
        });
    assertThat(log).containsExactly("a@3", "b@104");
  }

  @Test
  void aServerCannotBeHeldForAnUnknownTime() {
    assertThatThrownBy(
            () -> Played.untilDone(run -> run.interruptible("desk", 1).acquire(() -> {})))
        .hasMessageContaining("call serve");
  }

  @Property(tries = 30, seed = "5")
  void resumedServicesGetExactlyTheirWorkWhateverInterruptsThem(
      @ForAll @IntRange(max = 999) int replication,
      @ForAll @IntRange(min = 1, max = 4) int servers,
      @ForAll boolean byWear) {
    double[] asked = new double[2];
    Played day =
        Played.untilDone(
            replication,
            run -> {
              Input time = run.input("time", exponential(1));
              Input up = run.input("up", exponential(3));
              Input repair = run.input("repair", exponential(1));
              InterruptibleResource desk = run.interruptible("desk", servers).preemptive();
              run.output(
                  "busy",
                  (byWear ? desk.wearingOut(up, repair) : desk.breakingDown(up, repair))
                      .utilisation());
              run.every(
                      run.input("gap", exponential(1.0 / servers)),
                      () -> {
                        double work = time.next();
                        asked[0] += work;
                        desk.priority((int) (3 * time.next())).use(work, () -> asked[1]++);
                      })
                  .times(200);
              run.every(7, () -> desk.setServers(1 + (int) (time.next() * 10) % 4)).times(10);
            });
    assertThat(asked[1]).isEqualTo(200);
    assertThat(day.sums("busy")[0] * servers).isCloseTo(asked[0], within(1e-8));
  }
}
