package dev.repfarm.protocol.observation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PackedObservationsTest {
  private static final Layout LAYOUT = new Layout(List.of("w\u00e9"), List.of("gap"));

  @Property(seed = "4", tries = 200)
  void anyPartOfAnyBlockComesBackBitForBit(
      @ForAll @Size(min = 1, max = 40) List<@IntRange(min = 1, max = 3) Integer> rowCounts,
      @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Recording recording = new Recording(100);
    List<double[]> given = new ArrayList<>();
    for (int rows : rowCounts) {
      given.add(
          random.doubles((long) rows * LAYOUT.width()).map(u -> u < 0.5 ? -0.0 : u).toArray());
      recording.add(LAYOUT, given.get(given.size() - 1), rows, rows, 7L * rows);
    }
    int from = random.nextInt(rowCounts.size());
    Observations part = recording.blocks().get(0).within(100L + from, Long.MAX_VALUE);

    Observations back = PackedObservations.unpack(PackedObservations.pack(List.of(part))).get(0);

    assertThat(back.layout()).isEqualTo(LAYOUT);
    assertThat(back.from()).isEqualTo(100L + from);
    assertThat(back.to()).isEqualTo(100L + rowCounts.size());
    for (int r = 0; r < back.replications(); r++) {
      double[] cells =
          IntStream.range(back.firstRow(r) * LAYOUT.width(), back.endRow(r) * LAYOUT.width())
              .mapToDouble(cell -> back.cell(cell / LAYOUT.width(), cell % LAYOUT.width()))
              .toArray();
      assertThat(Arrays.equals(cells, given.get(from + r))).isTrue();
      assertThat(back.events(r)).isEqualTo(7L * rowCounts.get(from + r));
    }
  }

  @Test
  void aSkippedReplicationKeepsItsNumber() {
    Recording recording = new Recording(0);
    recording.add(LAYOUT, new double[4], 1, 0, 0);
    recording.skip();
    recording.add(LAYOUT, new double[4], 1, 0, 0);
    List<Observations> back =
        PackedObservations.unpack(PackedObservations.pack(recording.blocks()));
    assertThat(back).extracting(Observations::from).containsExactly(0L, 1L, 2L);
    assertThat(back).extracting(Observations::rows).containsExactly(1, 0, 1);
  }

  @Test
  void extrasTravelAndWithoutThemTheBytesAreThoseOfThePlainFormat() {
    Recording with = new Recording(0);
    with.add(
        new Layout(List.of("y"), List.of(), List.of("note:a")), new double[] {3, 1, 5, 7}, 1, 5, 0);
    Recording without = new Recording(0);
    without.add(new Layout(List.of("y"), List.of()), new double[] {3, 1, 5}, 1, 5, 0);

    Observations back = PackedObservations.unpack(PackedObservations.pack(with.blocks())).get(0);

    assertThat(List.of(back.span(0), back.extra(0, 0))).containsExactly(5.0, 7.0);
    assertThat(PackedObservations.pack(List.of(back.withoutExtras())))
        .isEqualTo(PackedObservations.pack(without.blocks()));
  }
}
