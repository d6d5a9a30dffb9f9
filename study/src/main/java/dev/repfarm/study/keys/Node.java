package dev.repfarm.study.keys;

import java.util.List;
import java.util.Map;

/** A value in a study file, with the line on which it stands. */
sealed interface Node {
  int line();

  /** Text exactly as written, so that a name such as {@code no} or {@code 1.10} survives. */
  record Scalar(int line, String text, boolean quoted) implements Node {}

  record Items(int line, List<Node> items) implements Node {}

  record Keys(int line, Map<String, Keyed> entries) implements Node {}

  /** A value that stands in place of a map with just this key. */
  record Alone(String key, Node value) implements Node {
    @Override
    public int line() {
      return value.line();
    }
  }

  /** A value, and the line of its key. */
  record Keyed(int line, Node value) {}
}
