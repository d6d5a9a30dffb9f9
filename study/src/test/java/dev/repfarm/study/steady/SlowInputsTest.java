package dev.repfarm.study.steady;

import static dev.repfarm.model.Distributions.bernoulli;
import static dev.repfarm.model.Distributions.exponential;
import static dev.repfarm.model.Distributions.uniform;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.Input;
import dev.repfarm.model.Model;
import dev.repfarm.model.Tally;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.planning.Lab;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Estimate;
import dev.repfarm.study.result.Result;
import dev.repfarm.worker.java.JavaSimulator;
import dev.repfarm.worker.simulator.Simulator;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SlowInputsTest {
  /** Good for 4,000 to 6,000, and then bad for 1,000 on average: a sixth of the time. */
  private static Model ageing() {
    return run -> {
      Input life = run.input("life", uniform(4000, 6000));
      Input repair = run.input("repair", exponential(1000));
      Input noise = run.input("noise", uniform(-1, 1)).withoutControl();
      boolean[] bad = {false};
      Runnable[] turn = new Runnable[1];
      turn[0] =
          () -> {
            bad[0] = !bad[0];
            run.after((bad[0] ? repair : life).next(), turn[0]);
          };
      run.after(life.next(), turn[0]);
      Tally value = run.tally("value");
      run.every(1, () -> value.add(noise.next() + (bad[0] ? 1 : 0)));
    };
  }

  private static Model daily() {
    return run -> {
      Input noise = run.input("noise", exponential(1));
      Tally value = run.tally("value");
      run.every(1, () -> value.add(noise.next() + Math.sin(2 * Math.PI * run.now() / 31)));
    };
  }

  private static void isNear(Result result, double truth) {
    Estimate estimate = Lab.estimate(result, "value");
    assertThat(estimate.mean()).isCloseTo(truth, within(4 * estimate.stdError()));
  }

  @Test
  void thePilotOutlastsASlowInput() {
    Result result = Lab.runOn("model: ar1, replications: 30", 1, SlowInputsTest::ageing);
    isNear(result, 1.0 / 6);
    assertThat(Lab.codes(result)).doesNotContain("rare-input");
  }

  @Test
  void runsThatEndBeforeItAreWarned() {
    Result result =
        Lab.runOn(
            "model: ar1, steady_state: {length: 2000, warmup: 100}", 1, SlowInputsTest::ageing);
    assertThat(result.warnings().get(0).message()).contains("never drawn", "steady_state.length");
  }

  @Test
  void thePilotWaitsForARareEvent() {
    Supplier<Model> shocks =
        () ->
            run -> {
              Input shock = run.input("shock", bernoulli(0.0002)).withoutControl();
              Input noise = run.input("noise", uniform(0, 1));
              Tally value = run.tally("value");
              run.every(1, () -> value.add(noise.next() + 5000 * shock.next()));
            };
    isNear(Lab.runOn("model: ar1, replications: 30", 1, shocks), 1.5);
  }

  @Test
  void runsAreNotAllCutAtOnePhase() {
    int repeats = 40;
    long covered =
        IntStream.rangeClosed(1, repeats)
            .filter(
                seed ->
                    Lab.covers(
                        Lab.estimate(Lab.runOn("model: ar1", seed, SlowInputsTest::daily), "value"),
                        1))
            .count();
    assertThat((double) covered / repeats).isGreaterThan(Lab.least(0.95, repeats));
  }

  @Test
  void runsThatWereBegunWithoutJitterGoOn() {
    Study study = Lab.study("model: ar1");
    MemoryEvidence evidence = new MemoryEvidence();
    Simulator simulator = new JavaSimulator(SlowInputsTest::daily);
    Preparation preparation = new Preparation(study, new Budget(study));
    for (Step.Need need = preparation.advance(evidence);
        need != null;
        need = preparation.advance(evidence)) {
      need.needed().forEach(prefix -> Lab.observeOn(study, simulator, evidence, prefix));
    }
    Evidence holdingAll =
        new Evidence() {
          @Override
          public long available(Series series, int design) {
            return 1;
          }

          @Override
          public void read(
              Series series, int design, long from, long to, Consumer<Observations> reader) {
            evidence.read(series, design, from, to, reader);
          }
        };
    RunShape fixed =
        new RunLengths(study, preparation.scale(), holdingAll).first(100, Double.POSITIVE_INFINITY);
    assertThat(fixed.jitter()).isZero();
    Lab.observeOn(study, simulator, evidence, new Prefix(fixed.main(study, false), 0, 7));

    Lab.runOn(study, SlowInputsTest::daily, evidence);
    assertThat(evidence.available(fixed.main(study, false), 0)).isEqualTo(100);
  }

  @Test
  void anInputThatIsNoControlIsNotTakenForOneSided() {
    assertThat(
            Lab.codes(
                Lab.run(
                    "model: ar1, replications: 300, steady_state: {length: 4, warmup: 0, null_effects: internal}")))
        .doesNotContain("rare-input");
  }
}
