package dev.repfarm.coordinator.backlog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class RangesTest {
  @Property(tries = 200, seed = "1")
  void rangesAnswerAsASetOfBitsDoes(
      @ForAll @Size(max = 20) List<@IntRange(max = 60) Integer> ends) {
    Ranges ranges = new Ranges();
    BitSet bits = new BitSet();
    for (int i = 0; i + 1 < ends.size(); i += 2) {
      int to = ends.get(i) + ends.get(i + 1) % 12;
      ranges.add(ends.get(i), to);
      bits.set(ends.get(i), to);
    }
    for (int at = 0; at < 80; at++) {
      assertThat(ranges.nextAbsent(at)).isEqualTo(bits.nextClearBit(at));
      assertThat(ranges.nextPresent(at))
          .isEqualTo(bits.nextSetBit(at) < 0 ? Long.MAX_VALUE : bits.nextSetBit(at));
      assertThat(ranges.countBelow(at)).isEqualTo(bits.get(0, at).cardinality());
    }
  }
}
