package dev.repfarm.worker.java;

import dev.repfarm.model.stream.Grouping;
import dev.repfarm.model.stream.Streams;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;

/** The random numbers that a job gives to a design. */
public final class SeriesStreams {
  private SeriesStreams() {}

  public static Streams of(Job job, String designName) {
    Series series = job.series();
    return Streams.of(
        job.seed(), series.stream(), designName, series.common(), grouping(series.sampling()));
  }

  private static Grouping grouping(Sampling sampling) {
    int group = sampling.group();
    return switch (sampling.scheme()) {
      case INDEPENDENT -> Grouping.INDEPENDENT;
      case ANTITHETIC -> Grouping.rotation(1, true);
      case ROTATION -> Grouping.rotation(group, false);
      case ROTATION_ANTITHETIC -> Grouping.rotation(group / 2, true);
      case LATIN_HYPERCUBE -> Grouping.latinHypercube(group);
      case SOBOL -> Grouping.sobol(group, SobolDirections.forGroup(group));
    };
  }
}
