package dev.repfarm.worker.task;

/** A model failed in one replication. The message is the cause, in words for its author. */
public final class ReplicationFailed extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String log;

  public ReplicationFailed(String cause, String log) {
    super(cause);
    this.log = log;
  }

  public Failure toFailure(int design, long replication) {
    return new Failure(design, replication, String.valueOf(getMessage()), log);
  }
}
