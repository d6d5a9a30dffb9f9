package dev.repfarm.study.run;

/**
 * A worker that could not run the model, or on which replications failed that succeeded when run
 * again. It left no mark on the figures.
 *
 * @param cause the latest
 * @param benched whether the study was kept from it for a while
 */
public record WorkerFault(String worker, String cause, long failures, boolean benched) {
  String sentence() {
    return "Worker "
        + worker
        + (benched
            ? " was benched, and its replications were run again. "
            : " failed replications that succeeded when run again. ")
        + cause;
  }
}
