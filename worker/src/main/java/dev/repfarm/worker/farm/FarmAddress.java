package dev.repfarm.worker.farm;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a farm's gate listens. */
public record FarmAddress(String host, int port) {
  public static final int DEFAULT_PORT = 5710;

  private static final Pattern TEXT =
      Pattern.compile("(?:\\[([\\p{XDigit}:.]+(?:%[\\w.-]+)?)]|([\\w.-]+))(?::(\\d{1,5}))?");

  /**
   * Reads {@code HOST}, {@code HOST:PORT} or {@code [IPV6]:PORT}.
   *
   * @throws IllegalArgumentException with a message for users
   */
  public static FarmAddress parse(String text) {
    Matcher parts = TEXT.matcher(text.strip());
    if (parts.matches()) {
      int port = parts.group(3) == null ? DEFAULT_PORT : Integer.parseInt(parts.group(3));
      if (port >= 1 && port <= 65_535) {
        return new FarmAddress(parts.group(1) == null ? parts.group(2) : parts.group(1), port);
      }
    }
    throw new IllegalArgumentException(
        "'" + text + "' is not an address. Write HOST:PORT, as in farm.example.org:5710.");
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
