package dev.repfarm.study.planning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.definition.Study;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.MemoryEvidence;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.Procedure;
import dev.repfarm.study.procedure.Step;
import dev.repfarm.study.result.Result;
import dev.repfarm.study.result.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A result is a function of the study and its seed, and a series' name fixes its observations. */
class ReproducibilityTest {
  private static final String THREE =
      "model: lindley, parameters: {customer: 10, arrivals: poisson}, grid: {mean_service: [0.9, 1,"
          + " 1.1]}, ";
  private static final String SELECT = "select: {output: wait, goal: min, delta: 0.1, procedure: ";
  private static final String COMPANION =
      "companion: {model: pert, parameters: {times: exponential}, output: completion, mean:"
          + " 3.4583333333333335}";

  @ParameterizedTest
  @ValueSource(
      strings = {
        THREE + "replications: 700",
        THREE
            + "replications: 400, common_random_numbers: false, sampling: rotation, controls:"
            + " {jackknife: true, quadratic: true}",
        THREE
            + "replications: 600, sampling: sobol, controls: stepwise, quantiles: [0.5],"
            + " probabilities: [{output: wait, above: 3}]",
        THREE + "replications: 900, sampling: auto",
        THREE + "precision: {relative: 0.05}, common_random_numbers: false",
        THREE + "precision: {absolute: 0.02, of: differences}, sampling: antithetic",
        THREE + SELECT + "clark-yang}",
        THREE + SELECT + "clark-yang-1987}, controls: none",
        THREE + SELECT + "dudewicz-dalal}",
        THREE + SELECT + "kim-nelson}, controls: none, compare: {with: best}",
        THREE + SELECT + "kim-nelson}, sampling: auto",
        THREE + SELECT + "clark-yang}, limits: {replications: 25}",
        "model: pert, replications: 300, " + COMPANION
      })
  void blockEdgesWorkAheadAndLiveViewsChangeNothing(String keys) {
    Study study = Lab.study(keys);
    Result direct = Lab.run(study, null);
    assertThat(direct.state()).isNotEqualTo(State.FAILED);
    for (int seed = 0; seed < 2; seed++) {
      assertThat(Lab.runUnruly(study, null, seed)).isEqualTo(direct);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "replications: 900",
        "replications: 900, sampling: antithetic",
        "precision: {absolute: 0.15, outputs: [y]}",
        "select: {output: y, goal: max, delta: 0.2, procedure: kim-nelson}"
      })
  void norDoTheyWhenOutputsAndControlsComeAndGo(String keys) {
    Lab.Fake ragged =
        draw -> {
          Map<String, Double> values = new HashMap<>();
          double noise = draw.own().nextGaussian();
          values.put(
              "y", draw.own().nextInt(10) == 0 ? Double.NaN : noise + draw.shared().nextGaussian());
          values.put("~noise", noise);
          if (draw.replication() > 300 + 17L * draw.design()) {
            values.put(draw.own().nextBoolean() ? "late" : "a-later-one", draw.own().nextDouble());
            values.put("~early-in-the-alphabet", draw.own().nextGaussian());
          }
          return values;
        };
    Study study = Lab.study("designs: {a: {}, b: {}, c: {}}, " + keys);
    for (int seed = 0; seed < 3; seed++) {
      assertThat(Json.write(Lab.runUnruly(study, ragged, seed)))
          .isEqualTo(Json.write(Lab.run(study, ragged)));
    }
  }

  @Test
  void pilotsNeverShareAStreamOrAName() {
    Study study =
        Lab.study(
            "model: pert, designs: {a: {}, b: {}}, common_random_numbers: false, sampling: auto,"
                + " select: {output: completion, goal: min, delta: 0.5}, "
                + COMPANION);
    Procedure procedure = Procedures.of(study);
    MemoryEvidence evidence = new MemoryEvidence();
    Step step = procedure.advance(evidence);
    for (; step instanceof Step.Need need; step = procedure.advance(evidence)) {
      need.needed().forEach(prefix -> Lab.observe(study, null, evidence, prefix));
    }
    List<Series> all =
        ((Step.Conclude) step).findings().used().stream().map(Prefix::series).distinct().toList();
    assertThat(all).extracting(Series::name).doesNotHaveDuplicates();
    assertThat(all.stream().filter(series -> !series.companion()).map(Series::stream))
        .hasSize(8)
        .doesNotHaveDuplicates()
        .allMatch(stream -> stream < 32);
  }

  @Test
  void extendingAStudyRenamesASeriesWhoseGroupsItWouldChange() {
    Function<String, Series> main =
        keys ->
            ((Step.Need)
                    Procedures.of(Lab.study("model: pert, " + keys)).advance(new MemoryEvidence()))
                .needed()
                .get(0)
                .series();
    assertThat(main.apply("sampling: antithetic, replications: 100"))
        .isEqualTo(main.apply("sampling: antithetic, replications: 9000"));
    assertThat(main.apply("sampling: sobol, replications: 100").name()).isEqualTo("main-sobol-4");
    assertThat(main.apply("sampling: sobol, replications: 9000").name())
        .isEqualTo("main-sobol-256");
  }

  @Test
  void aLiveViewReadsOnlyWhatIsNew() {
    Study study = Lab.study("model: normal, designs: {a: {}, b: {}, c: {}}, replications: 5000");
    Procedure procedure = Procedures.of(study);
    MemoryEvidence held = new MemoryEvidence();
    AtomicLong read = new AtomicLong();
    Evidence counting =
        new Evidence() {
          @Override
          public long available(Series series, int design) {
            return held.available(series, design);
          }

          @Override
          public void read(
              Series series, int design, long from, long to, Consumer<Observations> reader) {
            read.addAndGet(to - from);
            held.read(series, design, from, to, reader);
          }
        };
    List<Prefix> needed = ((Step.Need) procedure.advance(counting)).needed();
    for (long count = 500; count <= 5000; count += 500) {
      for (Prefix prefix : needed) {
        Lab.observe(study, null, held, new Prefix(prefix.series(), prefix.design(), count));
      }
      assertThat(Prefix.total(procedure.soFar(counting).used())).isEqualTo(3 * count);
    }
    assertThat(read).hasValue(15_000);
  }
}
