package dev.repfarm.worker.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.worker.running.RunnerRig;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeedsTest {
  private static Job job(long seed, int stream, boolean common) {
    Series series =
        new Series("s", stream, Sampling.INDEPENDENT, RunnerRig.UNTIL_DONE, common, false, false);
    return new Job(new ModelSource.BuiltIn("normal"), seed, 3, series, null, false);
  }

  /** Hashing these 300,000 into 31 bits would collide about 20 times. */
  @Property(tries = 5, seed = "1")
  void noSeedRepeatsAcrossReplicationsDesignsOrPilots(@ForAll long seed) {
    int[] seeds =
        IntStream.of(0, 1, 2, Series.LAST_STREAM)
            .flatMap(
                stream -> {
                  Job job = job(seed, stream, false);
                  return IntStream.range(0, 75_000).map(i -> Seeds.of(job, i % 3, i / 3));
                })
            .sorted()
            .toArray();
    assertThat(seeds[0]).isPositive();
    assertThat(IntStream.range(1, seeds.length).filter(i -> seeds[i] == seeds[i - 1])).isEmpty();
  }

  @Test
  void designsShareSeedsUnderCommonRandomNumbersAndStudiesDoNot() {
    assertThat(Seeds.of(job(1, 0, true), 0, 5))
        .isEqualTo(Seeds.of(job(1, 0, true), 2, 5))
        .isNotEqualTo(Seeds.of(job(2, 0, true), 0, 5));
  }

  @Test
  void neighbouringSeedsAreUncorrelated() {
    Job job = job(1, 0, true);
    int count = 100_000;
    IntToDoubleFunction centred = r -> Seeds.of(job, 0, r) / 0x1p31 - 0.5;
    double correlation =
        12
            * IntStream.range(0, count)
                .mapToDouble(r -> centred.applyAsDouble(r) * centred.applyAsDouble(r + 1))
                .sum()
            / count;
    assertThat(correlation).isCloseTo(0, within(4 / Math.sqrt(count)));
  }

  @Test
  void aSeriesThatRunsOutOfSeedsFailsRatherThanRepeatOne() {
    assertThat(Seeds.of(job(1, 0, true), 0, (1 << 30) - 1)).isPositive();
    assertThatThrownBy(() -> Seeds.of(job(1, 0, true), 0, 1 << 30))
        .hasMessageContaining("distinct 31-bit seeds");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 256, 1000})
  void aProgramsOwnRangeIsUsedOnceOverInAnOrderThatTheStudysSeedGives(int count) {
    CommandOptions.SeedRange range = new CommandOptions.SeedRange(5, 4 + count);
    List<List<Long>> orders = new ArrayList<>();
    for (long seed = 1; seed <= 2; seed++) {
      Series series =
          new Series(
              Series.MAIN, 0, Sampling.INDEPENDENT, new Horizon.UntilDone(), true, false, false);
      Job job = new Job(new ModelSource.BuiltIn("m"), seed, 2, series, null, false);
      orders.add(LongStream.range(0, count).mapToObj(r -> Seeds.within(range, job, 1, r)).toList());
      assertThatThrownBy(() -> Seeds.within(range, job, 1, count))
          .hasMessageContaining("only " + count);
    }
    assertThat(orders)
        .allSatisfy(
            order ->
                assertThat(order.stream().sorted())
                    .isEqualTo(LongStream.range(5, 5 + count).boxed().toList()));
    assertThat(count < 7 || !orders.get(0).equals(orders.get(1))).isTrue();
  }
}
