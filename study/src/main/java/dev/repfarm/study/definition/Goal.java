package dev.repfarm.study.definition;

import dev.repfarm.protocol.names.Keyword;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Which way an output is better. */
public enum Goal implements Keyword {
  MIN,
  MAX;

  public static Goal named(String keyword) {
    return valueOf(keyword.toUpperCase(Locale.ROOT));
  }

  /** A mean turned so that less is better, with one that is unknown last of all. */
  public double badness(@Nullable Double mean) {
    return mean == null ? Double.POSITIVE_INFINITY : this == MIN ? mean : -mean;
  }
}
