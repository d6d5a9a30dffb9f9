package dev.repfarm.worker.java;

import dev.repfarm.model.stream.SplitMix;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Series;

/** Moves each run of a series by its own random time, which all designs share. */
public final class Jitter {
  /** From here the move is a whole number, for programs that read their length as one. */
  private static final double WHOLE = 16;

  private Jitter() {}

  /** The horizon of one replication. */
  public static Horizon horizonOf(Job job, long replication) {
    Series series = job.series();
    if (!(series.horizon() instanceof Horizon.Batches asked) || asked.jitter() == 0) {
      return series.horizon();
    }
    long key =
        SplitMix.child(SplitMix.child(job.seed(), SplitMix.label("jitter")), series.stream());
    long word = SplitMix.word(key, replication / series.sampling().group());
    // The sum of four uniforms evens out a period of any length far better than one does.
    long sum = (word >>> 48) + (word >>> 32 & 0xffff) + (word >>> 16 & 0xffff) + (word & 0xffff);
    double move = asked.jitter() * (double) sum * 0x1p-18;
    double rounded = asked.jitter() >= WHOLE ? Math.rint(move) : move;
    return new Horizon.Batches(
        asked.length() + rounded, asked.warmup() + rounded, asked.batches(), asked.optional());
  }
}
