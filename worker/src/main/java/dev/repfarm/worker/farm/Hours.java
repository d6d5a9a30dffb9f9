package dev.repfarm.worker.farm;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The times of day at which a worker takes tasks, by the clock on the wall of one zone. */
public final class Hours {
  private static final int MINUTES_A_DAY = 24 * 60;
  private static final String TIME = "\\s*(\\d{1,2})(?::([0-5]\\d))?\\s*";
  private static final Pattern SPAN = Pattern.compile(TIME + "-" + TIME);

  private final BitSet minutes = new BitSet(MINUTES_A_DAY);
  private final ZoneId zone;

  private Hours(ZoneId zone) {
    this.zone = zone;
  }

  /**
   * Reads spans such as {@code 18:00-07:00,12-13}. A span includes its start and not its end.
   *
   * @throws IllegalArgumentException with a message for users
   */
  public static Hours parse(String text, ZoneId zone) {
    Hours hours = new Hours(zone);
    for (String span : text.split(",", -1)) {
      Matcher times = SPAN.matcher(span);
      int from = times.matches() ? minute(times, 1) : -1;
      int to = times.matches() ? minute(times, 3) : -1;
      if (from == to || from >= MINUTES_A_DAY || to > MINUTES_A_DAY) {
        throw new IllegalArgumentException(
            "'%s' is not a span of the day. Write two different times, as in 18:00-07:00."
                .formatted(span.strip()));
      }
      hours.minutes.set(from, from < to ? to : MINUTES_A_DAY);
      hours.minutes.set(0, from < to ? 0 : to);
    }
    return hours;
  }

  public boolean include(Instant moment) {
    LocalTime time = LocalTime.ofInstant(moment, zone);
    return minutes.get(60 * time.getHour() + time.getMinute());
  }

  private static int minute(Matcher times, int group) {
    String minutes = times.group(group + 1);
    return 60 * Integer.parseInt(times.group(group))
        + (minutes == null ? 0 : Integer.parseInt(minutes));
  }
}
