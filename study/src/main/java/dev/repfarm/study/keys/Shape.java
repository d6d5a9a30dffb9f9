package dev.repfarm.study.keys;

import java.util.List;

/** What may be written under a key, for the JSON Schema and the reference. */
public sealed interface Shape {
  /** A single value, or with {@code ANY} whatever the model takes. */
  enum Plain implements Shape {
    TEXT,
    NUMBER,
    FLAG,
    DURATION,
    BUILT_IN_MODEL,
    NETWORK,
    ANY
  }

  /** One of these words. */
  record Words(List<String> words) implements Shape {}

  /** A list, or a lone item. */
  record ListOf(Shape item) implements Shape {}

  /** A map whose keys are the user's own names. */
  record MapOf(Shape value) implements Shape {}

  /** A map of these keys. */
  record Section(KeyTable keys) implements Shape {}

  /** Any of several shapes. */
  record Either(List<Shape> shapes) implements Shape {}

  static Shape either(Shape... shapes) {
    return new Either(List.of(shapes));
  }
}
