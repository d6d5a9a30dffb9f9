package dev.repfarm.cli;

/**
 * A command could not do its work, through no fault in what it was given. It ends with one line and
 * exit code 1.
 */
public final class Failed extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Failed(String message) {
    super(message);
  }

  public Failed(String message, Throwable cause) {
    super(message, cause);
  }
}
