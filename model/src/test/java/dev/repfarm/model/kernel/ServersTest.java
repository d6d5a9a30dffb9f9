package dev.repfarm.model.kernel;

import static dev.repfarm.model.Distributions.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.*;
import dev.repfarm.model.Input;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ServersTest {
  private final List<String> log = new ArrayList<>();

  private Runnable note(Run run, String what) {
    return () -> log.add(what + "@" + (int) run.now());
  }

  private static Resource desk(Run run, int servers) {
    Resource desk = run.resource("desk", servers);
    run.output("wait", desk.waits());
    run.output("queue", desk.queueLength());
    run.output("busy", desk.utilisation());
    return desk;
  }

  @Test
  void twoServersTakeFourCustomersInTurn() {
    Played day =
        Played.untilDone(
            run -> {
              Resource desk = desk(run, 2);
              desk.use(4, note(run, "a"));
              run.at(1, () -> desk.use(5));
              run.at(2, () -> desk.use(6, note(run, "c")));
              run.at(3, () -> desk.use(1, note(run, "d")));
            });
    assertThat(log).containsExactly("a@4", "d@7", "c@10");
    assertThat(day.value("wait")).isEqualTo((0 + 0 + 2 + 3) / 4.0);
    assertThat(day.value("queue")).isEqualTo(5 / 10.0);
    assertThat(day.value("busy")).isEqualTo(16 / 20.0);
  }

  @Test
  void theLowestPriorityNumberGoesFirstButInterruptsNobody() {
    Played day =
        Played.untilDone(
            run -> {
              Resource desk = desk(run, 1);
              run.output("urgent", desk.priority(-1).waits());
              desk.priority(5).use(3, note(run, "first"));
              desk.priority(5).use(1, note(run, "low"));
              desk.use(1, note(run, "plain"));
              run.at(1, () -> desk.priority(-1).use(1, note(run, "urgent")));
            });
    assertThat(log).containsExactly("first@3", "urgent@4", "plain@5", "low@6");
    assertThat(day.value("urgent")).isEqualTo(2);
  }

  @Test
  void whoRunsOutOfPatienceLeavesTheLineAndRecordsNoWait() {
    Played day =
        Played.untilDone(
            run -> {
              Resource desk = desk(run, 1);
              desk.use(5);
              desk.acquire(() -> run.after(1, desk::release), 100, note(run, "patient gave up"));
              desk.acquire(note(run, "hasty served"), 2, note(run, "hasty gave up"));
              desk.use(2, note(run, "last"));
            });
    assertThat(log).containsExactly("hasty gave up@2", "last@8");
    assertThat(day.counts("wait")).containsExactly(3);
    assertThat(day.value("queue")).isEqualTo((5 + 2 + 6) / 8.0);
  }

  @Test
  void aNewShiftServesAtOnceAndAnEndingOneFinishesItsService() {
    Played day =
        Played.untilDone(
            run -> {
              Resource desk = desk(run, 1);
              desk.use(6, note(run, "a"));
              desk.use(3, note(run, "b"));
              desk.use(2, note(run, "c"));
              run.at(1, () -> desk.setServers(3));
              run.at(2, () -> desk.setServers(0));
              run.at(2, () -> desk.use(1, note(run, "d")));
              run.at(8, () -> desk.setServers(2));
            });
    assertThat(log).containsExactly("c@3", "b@4", "a@6", "d@9");
    // Only the second server of the last shift is ever idle.
    assertThat(day.value("busy")).isEqualTo(12 / 13.0);
  }

  @Test
  void aLongLineThatReleasesAtOnceDoesNotOverflowTheStack() {
    Played day =
        Played.untilDone(
            run -> {
              Resource desk = desk(run, 1);
              desk.use(1);
              for (int i = 0; i < 100_000; i++) {
                desk.acquire(desk::release);
              }
            });
    assertThat(day.sums("wait")).containsExactly(100_000);
  }

  @Test
  void misuseIsExplained() {
    assertThatThrownBy(() -> Played.untilDone(run -> desk(run, 1).release()))
        .hasMessage("'desk' was released more often than acquired");
    assertThatThrownBy(() -> Played.untilDone(run -> desk(run, 0)))
        .hasMessageContaining("at least 1 server");
    assertThatThrownBy(() -> Played.untilDone(run -> desk(run, 1).use(-1)))
        .hasMessageContaining("0 or more, not -1");
  }

  @Property(tries = 50, seed = "1")
  void waitsFollowKieferAndWolfowitzAndAddUpToTheAreaUnderTheQueue(
      @ForAll @IntRange(max = 10_000) int replication,
      @ForAll @IntRange(min = 1, max = 40) int servers) {
    double[] expected = new double[1];
    Played day =
        Played.untilDone(
            replication,
            run -> {
              Input service = run.input("service", exponential(1.1 * servers));
              Resource desk = desk(run, servers);
              PriorityQueue<Double> freeAt = new PriorityQueue<>(Collections.nCopies(servers, 0.0));
              run.every(
                      run.input("gap", exponential(1)),
                      () -> {
                        double duration = service.next();
                        double start = Math.max(run.now(), freeAt.remove());
                        freeAt.add(start + duration);
                        expected[0] += start - run.now();
                        desk.use(duration);
                      })
                  .times(500);
            });
    assertThat(day.sums("wait")[0]).isCloseTo(expected[0], within(1e-7));
    assertThat(day.sums("queue")[0]).isCloseTo(expected[0], within(1e-7));
  }
}
