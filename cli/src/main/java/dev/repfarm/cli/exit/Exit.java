package dev.repfarm.cli.exit;

import dev.repfarm.study.result.Result;
import dev.repfarm.study.run.FailureReport;

/** The exit codes, which users' scripts depend on. */
public final class Exit {
  public static final int DONE = 0;
  public static final int FAILED = 1;
  public static final int BAD_INPUT = 2;
  public static final int STOPPED = 3;

  private Exit() {}

  /**
   * The code for a command that has printed this result. A study that is still going is no fault.
   */
  public static int of(Result result) {
    FailureReport failure = result.failure();
    return switch (result.state()) {
      case FAILED -> failure != null && failure.badInput() ? BAD_INPUT : FAILED;
      case STOPPED, CANCELLED -> STOPPED;
      case DONE, SCHEDULED, RUNNING, PAUSED -> DONE;
    };
  }
}
