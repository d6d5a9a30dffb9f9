package dev.repfarm.study.faults;

/** There is no study or schedule with the id given. */
public final class NotFound extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NotFound(String message) {
    super(message);
  }
}
