package dev.repfarm.model.kernel;

import static dev.repfarm.model.Distributions.exponential;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.model.*;
import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Run;
import dev.repfarm.model.Timer;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ClockTest {
  private final List<String> log = new ArrayList<>();

  private Runnable note(Run run, String what) {
    return () -> log.add(what + "@" + (int) run.now());
  }

  @Test
  void eventsHappenByTimeAndThenInTheOrderOfScheduling() {
    Played day =
        Played.untilDone(
            run -> {
              run.after(5, note(run, "c"));
              run.at(2, () -> run.after(3, note(run, "e")));
              run.after(5, note(run, "d"));
              run.after(-0.0, note(run, "a"));
              run.at(-0.0, note(run, "b"));
            });
    assertThat(log).containsExactly("a@0", "b@0", "c@5", "d@5", "e@5");
    assertThat(day.replication().simulatedTime()).isEqualTo(5);
  }

  @Property(tries = 200, seed = "1")
  void theHeapAgreesWithASortedSetThroughAdditionsTakingsAndRemovals(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    EventHeap heap = new EventHeap();
    // An entry is its time in the upper half and its tag in the lower.
    TreeSet<Long> expected = new TreeSet<>();
    for (long tag = 0; tag < 400; tag++) {
      int step = random.nextInt(50);
      if (step == 0) {
        heap.removeIf(each -> each % 3 == 0);
        expected.removeIf(entry -> entry.intValue() % 3 == 0);
      } else if (step < 30 || expected.isEmpty()) {
        long time = random.nextInt(12);
        heap.add((double) time, tag);
        expected.add(time << 32 | tag);
      } else {
        assertThat((long) heap.firstTime() << 32 | heap.takeFirst())
            .isEqualTo(expected.pollFirst());
      }
      assertThat(heap.size()).isEqualTo(expected.size());
    }
  }

  @Property(tries = 100, seed = "2")
  void timersAndPlainEventsKeepOneOrderHoweverTheyAreMovedAndCancelled(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    // What is due: the time in the upper half of the key, and the order of scheduling in the lower.
    TreeMap<Long, Integer> due = new TreeMap<>();
    int plain = -1;
    Played.untilDone(
        run -> {
          Timer[] timers = new Timer[4];
          class Script {
            long order;

            void happen(int who) {
              assertThat(due.firstKey() >> 32).isEqualTo((long) run.now());
              assertThat(due.pollFirstEntry().getValue()).isEqualTo(who);
              act();
            }

            void act() {
              for (int i = 0; i < 2 && order < 300; i++) {
                int who = random.nextInt(plain, timers.length);
                long delay = random.nextInt(4);
                if (who == plain) {
                  run.after((double) delay, () -> happen(plain));
                } else {
                  assertThat(timers[who].isRunning()).isEqualTo(due.values().remove(who));
                  if (delay == 3) {
                    timers[who].cancel();
                    continue;
                  }
                  timers[who].start((double) delay);
                }
                due.put(((long) run.now() + delay) << 32 | order++, who);
              }
            }
          }
          Script script = new Script();
          Arrays.setAll(timers, who -> run.timer(() -> script.happen(who)));
          script.act();
        });
    assertThat(due).isEmpty();
  }

  @Test
  void aRepetitionKeepsToItsBounds() {
    Played.untilDone(
        run -> {
          run.every(4, note(run, "counted")).startingAt(1).times(2);
          run.every(3, note(run, "timed")).until(9);
          run.every(1, note(run, "never")).times(0);
        });
    assertThat(log).containsExactly("counted@1", "timed@3", "counted@5", "timed@6");
  }

  @Test
  void aTimerRingsOnlyAtItsLastSettingAndACancelledOneDoesNotLengthenTheRun() {
    Played day =
        Played.untilDone(
            run -> {
              Timer moved = run.timer(note(run, "moved"));
              Timer cancelled = run.timer(note(run, "cancelled"));
              moved.start(3);
              cancelled.start(50);
              run.at(2, () -> moved.start(4));
              run.at(4, cancelled::cancel);
            });
    assertThat(log).containsExactly("moved@6");
    assertThat(day.replication().simulatedTime()).isEqualTo(6);
  }

  @Test
  void aRunStopsBeforeItsStoppingTimeOrAfterItsCondition() {
    Played.untilDone(
        run -> {
          run.every(2, note(run, "at"));
          run.stopAt(6);
        });
    Played.untilDone(
        run -> {
          run.every(2, note(run, "when"));
          run.stopWhen(() -> log.size() == 3);
        });
    assertThat(log).containsExactly("at@2", "at@4", "when@2");
  }

  @Test
  void timeNeverRunsBackwards() {
    assertThatThrownBy(() -> Played.untilDone(run -> run.after(-1, () -> {})))
        .hasMessage("A delay must be 0 or more, not -1");
    assertThatThrownBy(() -> Played.untilDone(run -> run.after(Double.NaN, () -> {})))
        .hasMessageContaining("NaN");
    assertThatThrownBy(() -> Played.untilDone(run -> run.at(3, () -> run.at(2, () -> {}))))
        .hasMessageContaining("before now, 3, but is 2");
  }

  @Test
  void aModelThatWouldNeverEndIsToldWhatToChange() {
    assertThatThrownBy(() -> Played.untilDone(run -> run.every(1, () -> {})))
        .hasMessageContaining("steady_state");
    assertThatThrownBy(
            () -> Played.untilDone(run -> run.at(0, () -> run.at(1, () -> run.every(1, () -> {})))))
        .hasMessageContaining("run.endless()");
    assertThatThrownBy(() -> Played.inBatches(10, 0, 1, run -> run.every(0, () -> {})))
        .hasMessageContaining("delays that are all 0");
    assertThatThrownBy(() -> Played.inBatches(10, 0, 1, run -> run.stopAt(4)))
        .hasMessageContaining("stops itself at time 4");
  }

  @Test
  void anInterruptEndsAModelWithEventsOrWithout() {
    List<Model> models =
        List.of(
            run -> run.every(1, Thread.currentThread()::interrupt).until(1e18),
            run -> {
              Input input = run.input("x", exponential(1));
              Thread.currentThread().interrupt();
              while (input.next() > 0) {}
            });
    for (Model model : models) {
      assertThatThrownBy(() -> Played.untilDone(model)).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void eventsAllocateNothingEvenWhenDistantTimeoutsAreCalledOff() {
    Model busy =
        run -> {
          Input gap = run.input("gap", exponential(1));
          Resource desk = run.resource("desk", 3);
          Timer timeout = run.timer(() -> {});
          Runnable release = desk::release;
          Runnable serve = () -> run.after(0.6, release);
          Runnable nothing = () -> {};
          run.every(
              gap,
              () -> {
                timeout.start(1e9);
                desk.use(0.6);
                desk.use(0.6, nothing);
                desk.priority(1).acquire(serve, 1e9, nothing);
              });
        };
    Played.inBatches(200_000, 0, 1, busy);
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    long events = Played.inBatches(200_000, 0, 1, busy).replication().events();
    // The smallest object has 16 bytes; what is allowed here is the set-up.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(events);
  }
}
