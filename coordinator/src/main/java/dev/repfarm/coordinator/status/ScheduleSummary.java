package dev.repfarm.coordinator.status;

import dev.repfarm.study.result.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recurring study. Times are ISO 8601, with the offset of its zone.
 *
 * @param startsInNextDay in the next 24 hours, however few of them nextStarts lists
 * @param runs the latest, newest first
 */
public record ScheduleSummary(
    String id,
    String name,
    String model,
    String cron,
    String zone,
    SubmitOptions.Missed missed,
    SubmitOptions.Overlap overlap,
    boolean newSeed,
    @Nullable String deadline,
    int priority,
    boolean paused,
    int startsInNextDay,
    List<String> nextStarts,
    List<Run> runs) {
  /**
   * One start that fell due.
   *
   * @param study null where the start was skipped, or the study has been deleted
   * @param note why it was skipped or late, or null
   */
  public record Run(
      String due,
      @Nullable String study,
      @Nullable State state,
      @Nullable Long seed,
      @Nullable String note) {}
}
