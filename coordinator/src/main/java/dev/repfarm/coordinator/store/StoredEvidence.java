package dev.repfarm.coordinator.store;

import dev.repfarm.protocol.observation.Observations;
import dev.repfarm.protocol.observation.PackedObservations;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.faults.NotFound;
import dev.repfarm.study.procedure.Evidence;
import dev.repfarm.study.procedure.PrefixLengths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A study's observations, streamed from the store. Any thread may read it. */
public final class StoredEvidence implements Evidence {
  private static final long MOST_KEPT_BYTES = 16 << 20;

  private final ObservationStore samples;
  private final long study;
  private volatile PrefixLengths lengths = new PrefixLengths();

  /** The block in which each design's last read ended; a sequential procedure reads on from it. */
  private final Map<Key, Observations> kept = new HashMap<>();

  private final Map<Series, Long> seriesIds = new HashMap<>();
  private long keptBytes;

  private record Key(Series series, int design) {}

  public StoredEvidence(ObservationStore samples, long study) {
    this.samples = samples;
    this.study = study;
  }

  /** About how much heap a block takes. */
  public static long bytes(Observations block) {
    return 20L * block.replications() + (long) Double.BYTES * block.rows() * block.layout().width();
  }

  /** Sets what {@link #available} answers: for each series, the committed prefix of each design. */
  public void expose(PrefixLengths committed) {
    lengths = committed;
  }

  @Override
  public long available(Series series, int design) {
    return lengths.of(series, design);
  }

  @Override
  public void read(Series series, int design, long from, long to, Consumer<Observations> reader) {
    if (from < to && to > available(series, design)) {
      throw new IllegalArgumentException("Replications up to " + to + " have not been observed");
    }
    read(new Span(series, design, from, to), reader);
  }

  /** Hands over replications that are known to be stored, within the prefix or past a gap. */
  public void read(Span span, Consumer<Observations> reader) {
    Key key = new Key(span.series(), span.design());
    long next = span.from();
    Observations recent = kept(key);
    if (next < span.to() && recent != null && recent.from() <= next && next < recent.to()) {
      reader.accept(recent.within(next, span.to()));
      next = recent.to();
    }
    while (next < span.to()) {
      List<byte[]> chunks =
          samples.read(
              seriesId(span.series()), new Span(span.series(), span.design(), next, span.to()));
      if (chunks.isEmpty()) {
        throw missing(next);
      }
      for (byte[] chunk : chunks) {
        for (Observations block : PackedObservations.unpack(chunk)) {
          if (next < span.to() && next < block.to()) {
            if (block.from() > next) {
              throw missing(next);
            }
            reader.accept(block.within(next, span.to()));
            next = block.to();
            if (next > span.to()) {
              keep(key, block);
            }
          }
        }
      }
    }
  }

  private synchronized long seriesId(Series series) {
    return seriesIds.compute(
        series, (unused, id) -> id != null && id != 0 ? id : samples.seriesId(study, series));
  }

  private synchronized @Nullable Observations kept(Key key) {
    return kept.get(key);
  }

  private synchronized void keep(Key key, Observations block) {
    if (keptBytes + bytes(block) > MOST_KEPT_BYTES) {
      kept.clear();
      keptBytes = 0;
    }
    Observations replaced = kept.put(key, block);
    keptBytes += bytes(block) - (replaced == null ? 0 : bytes(replaced));
  }

  private NotFound missing(long replication) {
    return new NotFound(
        "Replication %s of study %s is not in the store: the study has been deleted, or the store is damaged."
            .formatted(replication, study));
  }
}
