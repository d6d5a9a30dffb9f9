package dev.repfarm.coordinator.status;

/**
 * A command does not apply to a study as it stands, or another process has it. The message says
 * what does.
 */
public final class WrongState extends RuntimeException {
  private static final long serialVersionUID = 1;

  public WrongState(String message) {
    super(message);
  }
}
