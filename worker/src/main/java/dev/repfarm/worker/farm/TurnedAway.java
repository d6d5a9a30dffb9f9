package dev.repfarm.worker.farm;

/** This worker cannot join that farm, and trying again would not help. The message says why. */
public final class TurnedAway extends RuntimeException {
  private static final long serialVersionUID = 1;

  TurnedAway(String message) {
    super(message);
  }
}
