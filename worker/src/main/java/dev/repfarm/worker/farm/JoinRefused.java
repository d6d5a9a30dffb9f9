package dev.repfarm.worker.farm;

/** This worker cannot join that farm, and trying again would not help. The message says why. */
public final class JoinRefused extends RuntimeException {
  private static final long serialVersionUID = 1;

  JoinRefused(String message) {
    super(message);
  }
}
