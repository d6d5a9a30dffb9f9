package dev.repfarm.worker.simulator;

import dev.repfarm.protocol.task.Failure;
import java.math.BigDecimal;

/** A model failed in one replication. The message is the cause, in words for its author. */
public final class ReplicationFailed extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String log;
  private final Remedy remedy;

  /** What a worker may do about a failure. */
  public enum Remedy {
    /** Leave the replication out, if the study allows that. */
    SKIP,
    /** Try once more first, since a signal from outside may have ended the model. */
    RETRY,
    /** Nothing: the model cannot do what the study needs. */
    NONE
  }

  public ReplicationFailed(String cause, String log) {
    this(cause, log, Remedy.SKIP);
  }

  public ReplicationFailed(String cause, String log, Remedy remedy) {
    super(cause);
    this.log = log;
    this.remedy = remedy;
  }

  /** The replication outlasted its limit. */
  public static ReplicationFailed overdue(long limitMillis, String log) {
    return new ReplicationFailed(
        "The replication was stopped after "
            + BigDecimal.valueOf(limitMillis, 3).stripTrailingZeros().toPlainString()
            + " s, the time that limits.replication_time allows. Look for a loop that never ends, or raise the limit.",
        log);
  }

  public String log() {
    return log;
  }

  public Remedy remedy() {
    return remedy;
  }

  public Failure toFailure(int design, long replication) {
    return new Failure(design, replication, String.valueOf(getMessage()), log);
  }
}
