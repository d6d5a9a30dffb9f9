package dev.repfarm.cli;

import dev.repfarm.coordinator.result.FailureReport;
import dev.repfarm.coordinator.result.Result;

/** The exit codes, which users' scripts depend on. */
final class Exit {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int STOPPED = 3;

  private Exit() {}

  /**
   * The code for a command that has printed this result. A study that is still going is no fault.
   */
  static int of(Result result) {
    FailureReport failure = result.failure();
    return switch (result.state()) {
      case FAILED -> failure != null && failure.badInput() ? BAD_INPUT : FAILED;
      case STOPPED, CANCELLED -> STOPPED;
      case DONE, SCHEDULED, RUNNING, PAUSED -> DONE;
    };
  }
}
