package dev.repfarm.cli.client;

/**
 * A coordinator could not be reached, or could not do as asked. The message gives the cause and the
 * cure.
 */
public final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean passing;

  NoAnswer(String message, boolean passing) {
    super(message);
    this.passing = passing;
  }

  /** Whether it may answer later, as after a restart. */
  public boolean passing() {
    return passing;
  }
}
