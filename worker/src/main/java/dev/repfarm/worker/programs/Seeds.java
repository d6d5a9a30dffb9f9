package dev.repfarm.worker.programs;

import dev.repfarm.model.stream.SplitMix;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.worker.simulator.ReplicationFailed;

/**
 * The 31-bit seeds that programs are given. This is a released format.
 *
 * <p>Each replication of a study has a place of its own below 2^31 - 1, and the study's seed names
 * a permutation of the places. So no seed repeats, and neighbours do not get neighbouring seeds,
 * which simple generators turn into correlated streams.
 */
final class Seeds {
  private static final long MASK = Integer.MAX_VALUE;
  private static final long MAIN_PLACES = 1L << 30;
  private static final long OTHER_PLACES = 1L << 24;
  private static final int ROUNDS = 4;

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
    long places = stream == 0 ? MAIN_PLACES : OTHER_PLACES;
    int sharers = job.series().common() ? 1 : job.designs();
    if (replication >= places / sharers) {
      throw new ReplicationFailed(
          "There are distinct 31-bit seeds for only "
              + places / sharers
              + " replications of each design. Ask for fewer, or use common random numbers.",
          "",
          ReplicationFailed.Remedy.NONE);
    }
    long first = stream == 0 ? 0 : MAIN_PLACES + (stream - 1) * OTHER_PLACES;
    long place = first + replication * sharers + (sharers == 1 ? 0 : design);
    return permute(SplitMix.child(SplitMix.child(0, job.seed()), KEY_LABEL), place + 1);
  }

  /** Each step can be undone. Walking on from 0 keeps it a permutation of the other numbers. */
  private static int permute(long key, long number) {
    long x = number;
    do {
      for (int round = 0; round < ROUNDS; round++) {
        long word = SplitMix.word(key, round);
        x = (x * (word | 1) + (word >>> 32)) & MASK;
        x ^= x >>> 16;
      }
    } while (x == 0);
    return (int) x;
  }
}
