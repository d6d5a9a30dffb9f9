package dev.repfarm.worker.printed;

/** A command's result is there, and cannot be read. */
public final class UnreadableResult extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int MOST_QUOTED = 200;

  public UnreadableResult(String cause) {
    super(cause);
  }

  static String quote(String text) {
    return text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
  }
}
