package dev.repfarm.worker.programs;

import dev.repfarm.model.stream.SplitMix;
import dev.repfarm.protocol.task.CommandOptions;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.worker.simulator.ReplicationFailed;

/**
 * The 31-bit seeds that programs are given. This is a released format.
 *
 * <p>Each replication of a study has a place of its own below 2^31 - 1, and the study's seed names
 * a permutation of the places. So no seed repeats, and neighbours do not get neighbouring seeds,
 * which simple generators turn into correlated streams.
 */
final class Seeds {
  private static final int BITS = 31;
  private static final long MAIN_PLACES = 1L << 30;
  private static final long OTHER_PLACES = 1L << 24;
  private static final int ROUNDS = 4;

  /** A search's rounds share out the places of streams 9 to 30, which no series has. */
  private static final int STREAMS_BEFORE_ROUNDS = 8;

  private static final int STREAMS_FOR_ROUNDS = 22;

  /** Fewer bits have too few permutations of this kind. */
  private static final int LEAST_BITS = 8;

  /** No series has this stream number, so the key is apart from every stream's. */
  private static final int KEY_LABEL = -2;

  private Seeds() {}

  /**
   * A number from 1 to 2^31 - 1.
   *
   * @throws ReplicationFailed if the series has used up its seeds
   */
  static int of(Job job, int design, long replication) {
    int stream = job.series().stream();
    int round = stream - Series.LAST_STREAM - 1;
    long places = stream == 0 ? MAIN_PLACES : round < 0 ? OTHER_PLACES : Series.MOST_IN_A_ROUND;
    int sharers = job.series().common() ? 1 : job.designs();
    if (replication >= places / sharers) {
      throw new ReplicationFailed(
          "There are distinct 31-bit seeds for only "
              + places / sharers
              + " replications of each design. Ask for fewer, or use common random numbers.",
          "",
          ReplicationFailed.Remedy.NONE);
    }
    long first =
        stream == 0
            ? 0
            : MAIN_PLACES
                + (round < 0
                    ? (stream - 1) * OTHER_PLACES
                    : STREAMS_BEFORE_ROUNDS * OTHER_PLACES + round * places);
    long place = first + replication * sharers + (sharers == 1 ? 0 : design);
    long seed = place + 1;
    // Walking on from 0 keeps it a permutation of the other numbers.
    do {
      seed = permute(job, BITS, seed);
    } while (seed == 0);
    return (int) seed;
  }

  /**
   * A seed in a program's own range. The main sample may use all of it. Pilots take their places
   * from the far end, and so meet the main sample only once that has used half.
   *
   * @throws ReplicationFailed if the series has used up its seeds
   */
  static long within(CommandOptions.SeedRange range, Job job, int design, long replication) {
    long count = range.count();
    int sharers = job.series().common() ? 1 : job.designs();
    if (replication >= count / sharers) {
      throw new ReplicationFailed(range.exhausted(sharers), "", ReplicationFailed.Remedy.NONE);
    }
    int stream = job.series().stream();
    long place = replication * sharers + (sharers == 1 ? 0 : design);
    if (stream > 0) {
      long each = count / (2 * Series.LAST_STREAM);
      int round = stream - Series.LAST_STREAM - 1;
      long first =
          round < 0
              ? (stream - 1) * each
              : STREAMS_BEFORE_ROUNDS * each + round % (4 * STREAMS_FOR_ROUNDS) * each / 4;
      place = Math.floorMod(-1 - first - place, count);
    }
    int bits = Math.max(LEAST_BITS, Long.SIZE - Long.numberOfLeadingZeros(count - 1));
    do {
      place = permute(job, bits, place);
    } while (place >= count);
    return range.from() + place;
  }

  /** A permutation of the numbers of so many bits, since each step can be undone. */
  private static long permute(Job job, int bits, long number) {
    long key = SplitMix.child(SplitMix.child(0, job.seed()), KEY_LABEL);
    long x = number;
    for (int round = 0; round < ROUNDS; round++) {
      long word = SplitMix.word(key, round);
      x = (x * (word | 1) + (word >>> 32)) & ((1L << bits) - 1);
      x ^= x >>> ((bits + 1) / 2);
    }
    return x;
  }
}
