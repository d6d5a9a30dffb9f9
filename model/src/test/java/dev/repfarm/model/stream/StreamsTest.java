package dev.repfarm.model.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class StreamsTest {
  private static double first(
      long seed, int stream, String design, boolean common, long replication, String input) {
    return Streams.of(seed, stream, design, common, Grouping.INDEPENDENT)
        .open(replication, input, false)
        .at(0);
  }

  @Test
  void seedsSeriesDesignsReplicationsAndInputsNeverShareAStream() {
    Set<Double> seen = new HashSet<>();
    for (int seed = 0; seed < 8; seed++) {
      for (int stream = 0; stream < 8; stream++) {
        for (int replication = 0; replication < 64; replication++) {
          for (String input : List.of("a", "b", "ab", "ba")) {
            seen.add(first(seed, stream, "a", true, replication, input));
            seen.add(first(seed, stream, "a", false, replication, input));
            seen.add(first(seed, stream, "b", false, replication, input));
          }
        }
      }
    }
    assertThat(seen).hasSize(8 * 8 * 64 * 4 * 3);
  }

  @Test
  void designsShareTheirOrdinaryInputsButNotTheirPrivateOnes() {
    Streams a = Streams.of(1, 0, "a", true, Grouping.INDEPENDENT);
    Streams b = Streams.of(1, 0, "b", true, Grouping.INDEPENDENT);
    assertThat(a.open(7, "x", false).at(3)).isEqualTo(b.open(7, "x", false).at(3));
    assertThat(a.open(7, "x", true).at(3)).isNotEqualTo(b.open(7, "x", true).at(3));
  }

  @Test
  void neighbouringKeysGiveIndependentUniforms() {
    List<IntToDoubleFunction> neighbours =
        List.of(
            r -> first(1, 0, "", true, r + 1, "x1"),
            r -> first(2, 0, "", true, r, "x1"),
            r -> first(1, 1, "", true, r, "x1"),
            r -> first(1, 0, "", true, r, "x2"));
    for (IntToDoubleFunction neighbour : neighbours) {
      GroupingTest.assertIndependentUniforms(r -> first(1, 0, "", true, r, "x1"), neighbour);
    }
  }

  @Test
  void theExtremeUniformsLieInsideTheIntervalAndMirrorEachOther() {
    assertThat(constant(0).at(0)).isEqualTo(0x1p-53);
    assertThat(constant(Uniforms.CELLS - 1).at(0)).isEqualTo(1 - 0x1p-53).isLessThan(1);
  }

  private static Uniforms constant(long cell) {
    return new Uniforms() {
      @Override
      long cell(long index) {
        return cell;
      }
    };
  }
}
