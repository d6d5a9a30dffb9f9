package dev.repfarm.worker.programs;

import dev.repfarm.model.stream.Streams;
import dev.repfarm.protocol.json.Json;
import dev.repfarm.protocol.task.Horizon;
import dev.repfarm.protocol.task.Job;
import dev.repfarm.protocol.task.Sampling;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.protocol.task.Slice;
import dev.repfarm.worker.java.Jitter;
import dev.repfarm.worker.java.SeriesStreams;
import dev.repfarm.worker.java.SobolDirections;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;

/** The request lines of one design in one series. This is a released format. */
final class RequestLines {
  private final Job job;
  private final int design;

  /** All that the lines have in common, up to the replication's number. */
  private final String opening;

  RequestLines(Job job, Slice slice) {
    this.job = job;
    this.design = slice.design();
    Series series = job.series();
    Streams streams = SeriesStreams.of(job, slice.designName());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("protocol", 1);
    fields.put("design", slice.designName());
    fields.put("parameters", slice.parameters());
    // Hexadecimal, since many JSON readers keep only 53 bits of a number.
    fields.put(
        "streams",
        HexFormat.of().toHexDigits(streams.sharedKey())
            + HexFormat.of().toHexDigits(streams.privateKey()));
    if (series.sampling().scheme() != Sampling.Scheme.INDEPENDENT) {
      fields.put("sampling", series.sampling());
    }
    if (series.horizon() instanceof Horizon.Batches batches) {

      if (batches.batches() > 1) {
        fields.put("batches", batches.batches());
      }
    } else if (series.horizon() instanceof Horizon.Cycles cycles) {
      fields.put("length", cycles.length());
      fields.put("cycles", new CycleRequest(cycles.cyclesPerRow(), cycles.giveUpAt()));
    }
    if (series.squares()) {
      fields.put("squares", true);
    }
    if (job.wanted().states()) {
      fields.put("state", true);
    }
    String json = Json.write(fields);
    opening = json.substring(0, json.length() - 1) + ",\"replication\":";
  }

  record CycleRequest(int group, double giveUpAt) {}

  /**
   * The lines for these replications. Sobol's direction numbers, being long, go with the first
   * alone.
   */
  byte[] lines(long from, long to, boolean withDirections) {
    StringBuilder lines = new StringBuilder();
    for (long replication = from; replication < to; replication++) {
      lines
          .append(opening)
          .append(replication)
          .append(",\"seed\":")
          .append(Seeds.of(job, design, replication));
      if (Jitter.horizonOf(job, replication) instanceof Horizon.Batches batches) {
        lines
            .append(",\"length\":")
            .append(Json.write(batches.length()))
            .append(",\"warmup\":")
            .append(Json.write(batches.warmup()));
      }
      if (withDirections && replication == from) {
        lines
            .append(",\"directions\":")
            .append(Json.write(SobolDirections.forGroup(job.series().sampling().group())));
      }
      lines.append("}\n");
    }
    return lines.toString().getBytes(StandardCharsets.UTF_8);
  }
}
