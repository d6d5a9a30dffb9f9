package dev.repfarm.coordinator.calendar;

import dev.repfarm.protocol.names.Spelling;
import dev.repfarm.study.faults.BadInput;
import dev.repfarm.study.text.Typed;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the ways in which users write a moment: a time of day, a date and time, or a delay. */
final class Times {
  private static final Pattern TIME_OF_DAY = Pattern.compile("(\\d{1,2}):(\\d\\d)(?::(\\d\\d))?");
  private static final Pattern DELAY =
      Pattern.compile("\\+?(?:\\d{1,9}(?:\\.\\d{1,9})?(?:ms|[smhd]) ?){1,5}");

  private static final Instant LATEST = Instant.parse("9999-01-01T00:00:00Z");

  private Times() {}

  static ZoneId zone(@Nullable String name) {
    try {
      return name == null ? ZoneId.systemDefault() : ZoneId.of(name);
    } catch (DateTimeException e) {
      String nearest =
          Spelling.suggest(String.valueOf(name), new TreeSet<>(ZoneId.getAvailableZoneIds()));
      throw new BadInput(
          "zone: there is no time zone '"
              + name
              + "'. "
              + (nearest.startsWith("Did") ? nearest : "Write one such as Europe/Paris or UTC."));
    }
  }

  /** Whether the text counts from some start, and does not name one date. */
  static boolean isRelative(String text) {
    return TIME_OF_DAY.matcher(text.strip()).matches() || DELAY.matcher(text.strip()).matches();
  }

  /** A time of day is its first occurrence after {@code from}, and a delay counts from there. */
  static Instant parse(String option, String written, ZoneId zone, Instant from) {
    try {
      Instant moment = read(written.strip(), zone, from);
      if (moment.isAfter(LATEST)) {
        throw new BadInput(option + ": '" + written + "' is too far off. Give a nearer time.");
      }
      return moment;
    } catch (DateTimeException e) {
      throw new BadInput(
          option
              + ": '"
              + written
              + "' is not a time. Write 18:00, 2027-01-31T18:00, the same with an offset such as"
              + " +01:00, or a delay such as 90m.");
    }
  }

  /** A time that the clocks skip is the moment they jump; one that they repeat is its first. */
  static Instant inZone(LocalDateTime local, ZoneId zone) {
    ZoneOffsetTransition change = zone.getRules().getTransition(local);
    return change != null && change.isGap() ? change.getInstant() : local.atZone(zone).toInstant();
  }

  private static Instant read(String text, ZoneId zone, Instant from) {
    Matcher clock = TIME_OF_DAY.matcher(text);
    if (clock.matches()) {
      LocalTime time =
          LocalTime.of(
              Integer.parseInt(clock.group(1)),
              Integer.parseInt(clock.group(2)),
              clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
      LocalDate today = LocalDate.ofInstant(from, zone);
      Instant first = inZone(today.atTime(time), zone);
      return first.isAfter(from) ? first : inZone(today.plusDays(1).atTime(time), zone);
    }
    if (DELAY.matcher(text).matches()) {
      // One too long to read is too far off.
      Long millis = Typed.millis(text.replace("+", ""));
      return millis == null ? Instant.MAX : from.plusMillis(millis);
    }
    String iso = text.replace(' ', 'T');
    return iso.matches(".*T.*[zZ+-].*")
        ? ZonedDateTime.parse(iso).toInstant()
        : inZone(LocalDateTime.parse(iso), zone);
  }
}
