package dev.repfarm.protocol.names;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds what a user probably meant to type. */
public final class Spelling {
  private static final int MOST_LISTED = 20;

  private Spelling() {}

  /** A sentence that offers the nearest known name, or lists them all when none is near. */
  public static String suggest(String typed, Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none to choose from.";
    }
    String nearest = Collections.min(known, Comparator.comparingInt(name -> distance(typed, name)));
    if (distance(typed, nearest) <= Math.max(2, nearest.length() / 3)) {
      return "Did you mean '" + nearest + "'?";
    }
    String listed = known.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    return "The nearest is '%s'; the choices are: %s%s"
        .formatted(nearest, listed, known.size() > MOST_LISTED ? ", ..." : ".");
  }

  /** Levenshtein's distance, ignoring case. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.regionMatches(true, i - 1, b, j - 1, 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
