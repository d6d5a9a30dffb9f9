package dev.repfarm.bench.models;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.Recording;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.ModelSource;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.simulator.Simulator;
import java.lang.management.ManagementFactory;
import java.util.Map;

/** Times work in this JVM by its thread's processor time, which other processes disturb least. */
final class Stopwatch {
  private Stopwatch() {}

  /** Takes the two in turn, and gives the least nanoseconds that each took. */
  static double[] race(int rounds, Runnable one, Runnable other) {
    double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int round = 0; round < rounds; round++) {
      least[0] = Math.min(least[0], nanos(one));
      least[1] = Math.min(least[1], nanos(other));
    }
    return least;
  }

  private static double nanos(Runnable work) {
    long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    work.run();
    return (double) (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
  }

  /** Runs one replication as a worker does. */
  static Observations replicate(Simulator model, Horizon horizon, long replication) {
    Series series = new Series(Series.MAIN, 0, Sampling.INDEPENDENT, horizon, true, false, false);
    Recording recording = new Recording(replication);
    model.replicate(
        new Job(new ModelSource.BuiltIn("bench"), 1, 1, series, null, false),
        new Slice(0, "bench", Map.of(), replication, replication + 1),
        replication,
        recording);
    return recording.blocks().get(0);
  }
}
