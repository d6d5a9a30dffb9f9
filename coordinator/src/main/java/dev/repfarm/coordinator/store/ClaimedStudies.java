package dev.repfarm.coordinator.store;

import dev.repfarm.study.definition.Study;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The store as one scheduler sees it. A write for a study that is no longer this scheduler's does
 * nothing, so a command from any process takes effect at once. Any method may throw {@link
 * dev.repfarm.coordinator.status.StoreUnavailable}, and may then be called again.
 */
public interface ClaimedStudies {
  /** The studies that are this scheduler's to run, as it last claimed them. */
  List<StudyRow> claimed();

  /** Claims the running studies that have no scheduler, if this one is the coordinator's. */
  List<StudyRow> claimMore(long nowMillis);

  /** The study as it stands, at the row's revision or a later one. */
  Study plan(StudyRow row);

  List<Span> spans(long study);

  /** Commits them all or none, and returns the studies for which they were refused. */
  Set<Long> commit(List<Delivery> deliveries);

  /** The study's observations, up to the lengths that are given for each series and design. */
  StoredEvidence evidence(long study);

  /**
   * Records progress, and with a report that has ended, the end.
   *
   * @return the row as it now is; empty if the study was taken away or extended since {@code row}
   */
  Optional<StudyRow> report(
      StudyRow row, Progress progress, @Nullable PreparedResult report, long nowMillis);
}
