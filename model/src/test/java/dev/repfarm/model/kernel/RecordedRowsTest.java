package dev.repfarm.model.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.model.*;
import dev.repfarm.model.Control;
import dev.repfarm.model.Level;
import dev.repfarm.model.Rate;
import dev.repfarm.model.Regeneration;
import dev.repfarm.model.Resource;
import dev.repfarm.model.Tally;
import org.junit.jupiter.api.Test;

class RecordedRowsTest {
  @Test
  void aQueueThatHoldsFiveAcrossTheWarmUpAveragesFive() {
    Played run =
        Played.inBatches(
            20,
            10,
            1,
            model -> {
              Resource desk = model.resource("desk", 1);
              for (int i = 0; i < 6; i++) {
                desk.use(100);
              }
              model.output("queue", desk.queueLength());
              model.output("busy", desk.utilisation());
            });
    assertThat(run.value("queue")).isEqualTo(5);
    assertThat(run.value("busy")).isEqualTo(1);
  }

  @Test
  void aRecorderMadeLateIsCutToo() {
    Played played =
        Played.inBatches(
            30,
            10,
            2,
            run -> {
              run.at(
                  4,
                  () -> {
                    Tally early = run.tally("in_warmup");
                    early.add(100);
                    run.at(12, () -> early.add(1));
                  });
              run.at(25, () -> run.level("in_last_batch", 3));
            });
    assertThat(played.sums("in_warmup")).containsExactly(1, 0);
    assertThat(played.sums("in_last_batch")).containsExactly(0, 15);
    assertThat(played.counts("in_last_batch")).containsExactly(0, 5);
  }

  @Test
  void aTallyOfNothingIsMissing() {
    assertThat(Played.untilDone(run -> run.tally("none")).counts("none")).containsExactly(0);
  }

  @Test
  void batchesDivideTheTimeAfterTheWarmUpAndAnEventOnAnEdgeIsInTheLaterOne() {
    Played played =
        Played.inBatches(
            8,
            2,
            3,
            run -> {
              Tally times = run.tally("times");
              Level level = run.level("level", 0);
              Rate rate = run.rate("rate");
              Control control = run.control("control");
              run.every(
                  1,
                  () -> {
                    times.add(run.now());
                    level.add(1);
                    rate.add(10);
                    control.add(-run.now());
                  });
            });
    assertThat(played.sums("times")).containsExactly(2 + 3, 4 + 5, 6 + 7);
    assertThat(played.sums("level")).containsExactly(2 + 3, 4 + 5, 6 + 7);
    assertThat(played.control("control")).containsExactly(-5, -9, -13);
    assertThat(played.value("rate")).isEqualTo(10);
  }

  @Test
  void cyclesRunFromTheFirstMarkAndFinishTheLastRow() {
    Played played =
        Played.inCycles(
            7,
            2,
            run -> {
              Regeneration afresh = run.regeneration();
              Tally times = run.tally("times");
              run.every(
                  1,
                  () -> {
                    if (run.now() % 3 == 2) {
                      assertThat(afresh.mark()).isTrue();
                    }
                    times.add(run.now());
                  });
            });
    assertThat(played.sums("times"))
        .containsExactly(2 + 3 + 4 + 5 + 6 + 7, 8 + 9 + 10 + 11 + 12 + 13);
    assertThat(played.replication().simulatedTime()).isEqualTo(14);
  }

  @Test
  void aModelThatNeverRegeneratesIsToldWhatToChange() {
    assertThatThrownBy(() -> Played.inCycles(5, 1, run -> run.every(1, () -> {})))
        .hasMessageContaining("marks no regeneration points");
    assertThatThrownBy(() -> Played.inCycles(5, 1, run -> run.at(1, run.regeneration()::mark)))
        .hasMessageContaining("too seldom")
        .hasMessageContaining("batch-means");
  }

  @Test
  void aValueAtTheEndSeesTheFinalState() {
    assertThat(
            Played.untilDone(
                    run -> {
                      run.output("end", run::now);
                      run.at(7, () -> {});
                    })
                .value("end"))
        .isEqualTo(7);
  }

  @Test
  void valuesThatAreNotFiniteAndNamesUsedTwiceAreRefused() {
    assertThatThrownBy(() -> Played.untilDone(run -> run.tally("t").add(Double.NaN)))
        .hasMessage("'t' must be a finite number, not NaN");
    assertThatThrownBy(() -> Played.untilDone(run -> run.output("o", () -> 1 / run.now())))
        .hasMessageContaining("'o'");
    assertThatThrownBy(
            () ->
                Played.untilDone(
                    run -> {
                      run.tally("t");
                      run.rate("t");
                    }))
        .hasMessageContaining("already an output named 't'");
  }
}
