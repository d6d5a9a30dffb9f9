package dev.repfarm.model.kernel;

import static dev.repfarm.model.Distributions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.model.*;
import dev.repfarm.model.Distribution;
import dev.repfarm.model.Input;
import dev.repfarm.model.stream.Grouping;
import dev.repfarm.model.stream.Streams;
import dev.repfarm.model.stream.Uniforms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawnInputTest {
  @Test
  void drawsFollowTheInputsOwnStreamWhateverOtherInputsDo() {
    Uniforms stream = Streams.of(1, 0, "", true, Grouping.INDEPENDENT).open(3, "x", false);
    Played.untilDone(
        3,
        run -> {
          Input other = run.input("other", normal(0, 1));
          Input x = run.input("x", exponential(2));
          for (int i = 0; i < 3000; i++) {
            assertThat(x.next()).isEqualTo(exponential(2).quantile(stream.at(i)));
            for (int extra = 0; extra < i % 3; extra++) {
              other.next();
            }
          }
        });
  }

  @Test
  void drawsComputedAheadAreThoseOfTheQuantileFunction() {
    Uniforms stream = Streams.of(1, 0, "", true, Grouping.INDEPENDENT).open(0, "x", false);
    for (Distribution distribution :
        List.of(
            constant(3),
            uniform(1, 2),
            triangular(1, 2, 4),
            bernoulli(0.3),
            empirical(1, 4, 9),
            normal(0, 1))) {
      double[] drawn = new double[2000];
      Played.untilDone(
          run -> {
            Input x = run.input("x", distribution);
            Arrays.setAll(drawn, i -> x.next());
          });
      assertThat(drawn)
          .isEqualTo(
              IntStream.range(0, drawn.length)
                  .mapToDouble(i -> distribution.quantile(stream.at(i)))
                  .toArray());
    }
  }

  @Test
  void anEntityGetsItsOwnDrawInAnyOrder() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, 3000).boxed().toList());
    Map<Integer, Double> inOrder = drawsFor(order);
    Collections.shuffle(order, new java.util.Random(1));
    assertThat(drawsFor(order)).isEqualTo(inOrder);
    assertThat(new HashSet<>(inOrder.values())).hasSize(3000);
  }

  private static Map<Integer, Double> drawsFor(List<Integer> order) {
    Map<Integer, Double> draws = new HashMap<>();
    Played.untilDone(
        run -> {
          Input x = run.input("x", uniform(0, 1));
          order.forEach(i -> draws.put(i, x.drawFor(i % 1000, i / 1000)));
        });
    return draws;
  }

  @Test
  void theControlOfABatchIsTheSumOfItsDeviations() {
    double[] expected = new double[3];
    Played played =
        Played.inBatches(
            3000,
            1000,
            2,
            run -> {
              Input x = run.input("x", exponential(2));
              run.every(1, () -> expected[(int) run.now() / 1000] += x.next() - 2);
            });
    assertThat(played.control("x")).containsExactly(expected[1], expected[2]);
    assertThat(played.control("x^2")[0]).isEqualTo(expected[1] * expected[1] - 1000 * 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gap", "gap^2"})
  void aControlHasMeanZeroEvenWhenTheDrawsDecideTheirOwnNumber(String control) {
    int runs = 40_000;
    double[] values =
        IntStream.range(0, runs)
            .mapToDouble(
                r ->
                    Played.untilDone(
                            r,
                            run -> run.every(run.input("gap", exponential(1)), () -> {}).until(2))
                        .control(control)[0])
            .toArray();
    double error = Math.sqrt(Arrays.stream(values).map(v -> v * v).sum()) / runs;
    assertThat(Arrays.stream(values).sum() / runs).isCloseTo(0, within(4 * error));
  }

  @Test
  void inputsWithoutAFiniteVarianceOrThatDeclineGiveNoControl() {
    Distribution pareto =
        new Distribution() {
          @Override
          public double quantile(double u) {
            return 1 / Math.sqrt(1 - u);
          }

          @Override
          public double mean() {
            return 2;
          }

          @Override
          public double variance() {
            return Double.POSITIVE_INFINITY;
          }
        };
    Played played =
        Played.untilDone(
            run -> {
              run.input("heavy", pareto).next();
              run.input("fixed", constant(1)).next();
              run.input("declined", normal(0, 1)).withoutControl().next();
              run.input("choice", bernoulli(0.5)).happens();
            });
    assertThat(played.replication().sheet().controlNames()).containsExactly("choice", "choice^2");
  }

  @Test
  void anInputDeclaredTwiceIsRefusedAsItWouldRepeatItsNumbers() {
    assertThatThrownBy(
            () ->
                Played.untilDone(run -> run.every(1, () -> run.input("x", normal(0, 1))).times(2)))
        .hasMessageContaining("Declare it once");
  }
}
