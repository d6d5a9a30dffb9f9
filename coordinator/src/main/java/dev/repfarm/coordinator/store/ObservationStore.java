package dev.repfarm.coordinator.store;

import dev.repfarm.protocol.task.Failure;
import dev.repfarm.protocol.task.Series;
import dev.repfarm.study.procedure.Prefix;
import dev.repfarm.study.procedure.PrefixLengths;
import java.util.List;

/**
 * The stored observations. A series is known by its whole definition and not by its name alone, so
 * an extended study never takes old replications for ones that it would now run differently.
 */
public interface ObservationStore {
  /** In order of first use. */
  List<Series> series(long study);

  /** All that is held, with neighbours joined. */
  List<Span> spans(long study);

  /** How many replications of each prefix failed and were skipped. */
  long[] countFailures(long study, List<Prefix> prefixes);

  /** Some of the prefix's skipped failures, in order. */
  List<Failure> failures(long study, Prefix prefix, long offset, int limit);

  /** The number of the replication that has this many before it which did not fail. */
  long nthSuccess(long study, Prefix prefix, long before);

  /** The id, which never changes, or 0 if the study has no such series yet. */
  long seriesId(long study, Series series);

  /** The first chunks that overlap the span, still packed: at least one, if any does. */
  List<byte[]> read(long seriesId, Span span);

  /** The unbroken prefixes that are held now. */
  default StoredEvidence evidence(long study) {
    PrefixLengths lengths = new PrefixLengths();
    spans(study).stream()
        .filter(span -> span.from() == 0)
        .forEach(span -> lengths.raise(span.series(), span.design(), span.to()));
    StoredEvidence evidence = new StoredEvidence(this, study);
    evidence.expose(lengths);
    return evidence;
  }
}
