package dev.repfarm.coordinator.store;

import dev.repfarm.coordinator.status.StoreUnavailable;
import dev.repfarm.study.definition.Study;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The only truth about studies. Many threads and processes may share it. Any method of it, or of
 * its parts, may throw {@link StoreUnavailable}.
 */
public interface Store extends AutoCloseable {
  Catalogue catalogue();

  StudyTransitions transitions();

  ObservationStore observations();

  ScheduleStore schedules();

  NoticeQueue notices();

  /** Makes this process the directory's one coordinator, until the store is closed. */
  ClaimedStudies coordinate();

  boolean hasCoordinator();

  /** A number with which this process can mark studies as its own, until the store is closed. */
  long newClaim();

  /** Lets go of a claim without writing, which leaves its studies abandoned. */
  void giveUp(long claim);

  /**
   * The one study that is marked with this claim.
   *
   * @param submitted the study, if this process submitted it; that spares reading it back
   */
  ClaimedStudies claimedBy(long claim, @Nullable Study submitted);

  /** Writes a consistent copy, which appears whole or not at all, while work goes on. */
  void backup(Path file);

  @Override
  void close();
}
