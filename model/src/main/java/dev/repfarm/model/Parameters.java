package dev.repfarm.model;

import java.util.List;

/**
 * The values that a design gives to a model. Reading a parameter declares it, so read them all in
 * {@link Model#build}. A value of the wrong type, or out of range, is reported against the study.
 */
public interface Parameters {
  /** Reads any finite number. */
  default double number(String name, double defaultValue) {
    return number(name, defaultValue, Range.any(), "");
  }

  /** Reads a number within a range. The help says what it means, and in which unit. */
  double number(String name, double defaultValue, Range range, String help);

  /** Reads a number that the study must give. */
  double number(String name, Range range, String help);

  /** Reads any whole number. */
  default int integer(String name, int defaultValue) {
    return integer(name, defaultValue, Range.any(), "");
  }

  /** Reads a whole number within a range. */
  int integer(String name, int defaultValue, Range range, String help);

  /** Reads a whole number that the study must give. */
  int integer(String name, Range range, String help);

  /** Reads a list of finite numbers. */
  double[] numbers(String name, double[] defaultValue, String help);

  /** Reads true or false. */
  boolean flag(String name, boolean defaultValue, String help);

  /** Reads any text. */
  String text(String name, String defaultValue, String help);

  /** Reads one of the given texts. The first is the default. */
  String choice(String name, List<String> choices, String help);
}
