package dev.repfarm.model.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GroupingTest {
  /** The first two dimensions of Sobol's sequence, with the first binary digit lowest. */
  private static final int[][] DIRECTIONS = {{1, 2, 4, 8}, {1, 3, 5, 15}};

  /** Pearson's test on 8 by 8 cells, at five standard deviations of its statistic. */
  static void assertIndependentUniforms(IntToDoubleFunction x, IntToDoubleFunction y) {
    int each = 400;
    int[] counts = new int[64];
    for (int i = 0; i < each * counts.length; i++) {
      counts[8 * (int) (8 * x.applyAsDouble(i)) + (int) (8 * y.applyAsDouble(i))]++;
    }
    double statistic =
        Arrays.stream(counts).mapToDouble(n -> (double) (n - each) * (n - each) / each).sum();
    assertThat(statistic).isLessThan(63 + 5 * Math.sqrt(2 * 63));
  }

  static Stream<Grouping> schemes() {
    return Stream.of(
        Grouping.rotation(1, true),
        Grouping.rotation(3, false),
        Grouping.rotation(3, true),
        Grouping.latinHypercube(2),
        Grouping.latinHypercube(5),
        Grouping.latinHypercube(64),
        Grouping.sobol(16, DIRECTIONS),
        Grouping.sobol(11, DIRECTIONS));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aMemberTakenAloneHasIndependentUniforms(Grouping scheme) {
    Streams streams = Streams.of(1, 0, "", true, scheme);
    for (int member : new int[] {0, scheme.size() - 1}) {
      IntFunction<Uniforms> x =
          group -> streams.open((long) group * scheme.size() + member, "x", false);
      IntFunction<Uniforms> y =
          group -> streams.open((long) group * scheme.size() + member, "y", false);
      assertIndependentUniforms(g -> x.apply(g).at(0), g -> x.apply(g).at(1));
      assertIndependentUniforms(g -> x.apply(g).at(1), g -> x.apply(g).at(2));
      assertIndependentUniforms(g -> x.apply(g).at(0), g -> y.apply(g).at(0));
      assertIndependentUniforms(g -> x.apply(g).at(0), g -> x.apply(g).at(0) * 1024 % 1);
      assertIndependentUniforms(g -> x.apply(g).at(0), g -> x.apply(g + 1).at(0));
    }
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void aBlockHoldsTheSameDrawsAsAreGivenSingly(Grouping scheme) {
    for (int member = 0; member < scheme.size(); member++) {
      Uniforms uniforms = scheme.member(7, member);
      double[] block = new double[20];
      uniforms.fill(1, block);
      assertThat(block)
          .containsExactly(IntStream.rangeClosed(1, 20).mapToDouble(uniforms::at).toArray());
    }
  }

  @Property(tries = 200, seed = "1")
  void anAntitheticPairAddsUpToExactlyOne(@ForAll long key, @ForAll long index) {
    Grouping pairs = Grouping.rotation(1, true);
    assertThat(pairs.member(key, 1).at(index)).isEqualTo(1 - pairs.member(key, 0).at(index));
  }

  @Property(tries = 200, seed = "2")
  void rotationShiftsByEqualStepsAndReflectsEachShift(
      @ForAll long key, @ForAll @IntRange(min = 2, max = 9) int shifts) {
    double u = Grouping.INDEPENDENT.member(key, 0).at(5);
    for (int j = 0; j < shifts; j++) {
      double shifted = Grouping.rotation(shifts, false).member(key, j).at(5);
      assertThat(shifted).isCloseTo((u + (double) j / shifts) % 1, within(1e-14));
      assertThat(Grouping.rotation(shifts, true).member(key, 2 * j).at(5)).isEqualTo(shifted);
      assertThat(Grouping.rotation(shifts, true).member(key, 2 * j + 1).at(5))
          .isEqualTo(1 - shifted);
    }
  }

  @Property(tries = 200, seed = "3")
  void aLatinHypercubePutsOneMemberInEachStratum(
      @ForAll long key, @ForAll long index, @ForAll @IntRange(min = 1, max = 300) int size) {
    Grouping cube = Grouping.latinHypercube(size);
    assertThat(
            IntStream.range(0, size)
                .map(m -> (int) (size * cube.member(key, m).at(index)))
                .distinct()
                .count())
        .isEqualTo(size);
  }

  @Property(tries = 100, seed = "4")
  void scrambledSobolPointsStillFillEveryDyadicBoxOnce(@ForAll long key) {
    Grouping sobol = Grouping.sobol(16, DIRECTIONS);
    for (int columns = 1; columns <= 16; columns *= 2) {
      Set<Integer> boxes = new HashSet<>();
      for (int member = 0; member < 16; member++) {
        Uniforms point = sobol.member(key, member);
        boxes.add(16 * (int) (point.at(0) * columns) + (int) (point.at(1) * 16 / columns));
      }
      assertThat(boxes).hasSize(16);
    }
  }

  @Test
  void pastItsDimensionsSobolGivesMembersIndependentUniforms() {
    Grouping sobol = Grouping.sobol(16, DIRECTIONS);
    assertIndependentUniforms(i -> sobol.member(9, 0).at(2 + i), i -> sobol.member(9, 1).at(2 + i));
  }
}
