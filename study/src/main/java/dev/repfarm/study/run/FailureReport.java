package dev.repfarm.study.run;

import org.jspecify.annotations.Nullable;

/**
 * Why a study failed. The design, series and replication are null where no one replication is at
 * fault.
 *
 * @param log the end of what the model logged
 * @param replay the command that runs the replication again
 * @param badInput whether the study file, and not the model, has to change
 */
public record FailureReport(
    String cause,
    @Nullable String design,
    @Nullable String series,
    @Nullable Long replication,
    String log,
    @Nullable String replay,
    boolean badInput) {

  /** A failure that is of no one replication, and no fault of the study file. */
  public static FailureReport of(String cause) {
    return new FailureReport(cause, null, null, null, "", null, false);
  }
}
