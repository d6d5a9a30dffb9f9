package dev.repfarm.study.result;

/** Something that weakens the result. The code is stable; the message says what to do about it. */
public record Warning(String code, String message) {
  public Warning reworded(String other) {
    return new Warning(code, other);
  }
}
