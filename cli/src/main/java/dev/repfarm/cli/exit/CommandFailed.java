package dev.repfarm.cli.exit;

/**
 * A command could not do its work, through no fault in what it was given. It ends with one line and
 * exit code 1.
 */
public final class CommandFailed extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CommandFailed(String message) {
    super(message);
  }

  public CommandFailed(String message, Throwable cause) {
    super(message, cause);
  }
}
