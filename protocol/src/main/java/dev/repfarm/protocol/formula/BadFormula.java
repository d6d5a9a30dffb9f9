package dev.repfarm.protocol.formula;

/** A formula cannot be read, or has no value. The message is a sentence without the place. */
public final class BadFormula extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int CONTEXT = 24;

  public BadFormula(String message) {
    super(message);
  }

  /** A mistake at one character of the text, counted from 0. */
  static BadFormula at(String text, int index, String problem) {
    int from = Math.max(0, Math.min(index, text.length() - 1));
    String near = text.substring(from, Math.min(text.length(), from + CONTEXT));
    return new BadFormula(
        "At character %s of the formula ('%s'): %s".formatted(from + 1, near, problem));
  }
}
