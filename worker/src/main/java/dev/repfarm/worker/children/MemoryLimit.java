package dev.repfarm.worker.children;

import dev.repfarm.worker.simulator.CannotRunHere;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The memory that one process of a model may use on this machine. */
public final class MemoryLimit {
  private static final String VARIABLE = "REPFARM_MODEL_MEMORY";
  private static final Pattern SIZE = Pattern.compile("(?i)\\s*([1-9]\\d{0,6})\\s*([mg])i?b?\\s*");

  private MemoryLimit() {}

  /** Asking the system loads many classes, so it is done once, and only when needed. */
  private static final class Default {
    static final long BYTES =
        java.lang.management.ManagementFactory.getPlatformMXBean(
                    com.sun.management.OperatingSystemMXBean.class)
                .getTotalMemorySize()
            / 4;
  }

  /**
   * The limit that this machine's owner set, if any.
   *
   * @throws CannotRunHere if it cannot be read
   */
  public static OptionalLong chosenBytes() {
    String typed = System.getenv(VARIABLE);
    if (typed == null || typed.isBlank()) {
      return OptionalLong.empty();
    }
    Matcher size = SIZE.matcher(typed);
    if (!size.matches()) {
      throw new CannotRunHere(VARIABLE + " is '" + typed + "'. Give a size such as 512m or 4g.");
    }
    return OptionalLong.of(
        Long.parseLong(size.group(1)) << (size.group(2).equalsIgnoreCase("g") ? 30 : 20));
  }

  /** By default a quarter of the machine's memory, as for a JVM's heap. */
  static long bytes() {
    return chosenBytes().orElseGet(() -> Default.BYTES);
  }

  /** The cause to give for a model that needed more. */
  public static String exhausted() {
    return ("The model ran out of memory: it may use %s MB. Look for something that grows without "
            + "end, or raise %s where it runs.")
        .formatted(bytes() >> 20, VARIABLE);
  }
}
