package dev.repfarm.cli.client;

/**
 * A coordinator could not be reached, or could not do as asked. The message gives the cause and the
 * cure.
 */
public final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean passing;
  private final boolean found;

  NoAnswer(String message, boolean passing) {
    this(message, passing, false);
  }

  NoAnswer(String message, boolean passing, boolean found) {
    super(message);
    this.passing = passing;
    this.found = found;
  }

  /** Whether it may answer later, as after a restart. */
  public boolean passing() {
    return passing;
  }

  /** Whether a coordinator was found before the fault, so that the address is not mistyped. */
  public boolean found() {
    return found;
  }
}
