package dev.repfarm.coordinator.calendar;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import dev.repfarm.study.faults.BadInput;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.zone.ZoneOffsetTransition;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A cron expression in a zone. The library is asked only about wall-clock times, with no zone,
 * since it skips or repeats starts when the clocks change.
 */
final class Recurrence {
  private static final Map<String, String> NICKNAMES =
      Map.of(
          "@hourly",
          "0 * * * *",
          "@daily",
          "0 0 * * *",
          "@midnight",
          "0 0 * * *",
          "@annually",
          "0 0 1 1 *",
          "@weekly",
          "0 0 * * 0",
          "@monthly",
          "0 0 1 * *",
          "@yearly",
          "0 0 1 1 *");

  /** The 29th of February falls on any one weekday at least this often. */
  private static final int LONGEST_WAIT_YEARS = 40;

  private final String written;
  private final @Nullable CrontabDays days;
  private final ExecutionTime times;
  private final ZoneId zone;
  private final boolean everyHour;

  /**
   * @param asCrontab false for a schedule of release 0.1.0, whose days stay as the library reads
   *     them
   */
  Recurrence(String cron, ZoneId zone, boolean asCrontab) {
    written = cron;
    this.zone = zone;
    String[] fields = NICKNAMES.getOrDefault(cron.strip(), cron.strip()).split("\\s+", -1);
    try {
      days = asCrontab && fields.length == 5 ? new CrontabDays(fields[2], fields[4]) : null;
      if (days != null) {
        fields[2] = "*";
        fields[4] = "*";
      }
      CronParser parser =
          new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
      times = ExecutionTime.forCron(parser.parse(String.join(" ", fields)).validate());
    } catch (RuntimeException e) {
      throw new BadInput(
          ("cron: '%s' cannot be read (%s). Write five fields, for the minute, hour, day of the"
                  + " month, month and day of the week, such as '30 2 * * 1-5'.")
              .formatted(cron, e.getMessage()));
    }
    everyHour = fields[1].equals("*");
  }

  /** The first start strictly after this moment. */
  Instant next(Instant after) {
    if (everyHour) {
      return nextByElapsedTime(after);
    }
    LocalDateTime local = LocalDateTime.ofInstant(after, zone);
    Instant start;
    do {
      local = nextOnTheWall(local);
      start = Times.inZone(local, zone);
    } while (!start.isAfter(after));
    return start;
  }

  /** What runs every hour keeps its rhythm through a repeated hour, and loses nothing in a gap. */
  private Instant nextByElapsedTime(Instant after) {
    Instant from = after;
    ZoneOffset offset = zone.getRules().getOffset(after);
    ZoneOffsetTransition change = zone.getRules().nextTransition(after);
    while (true) {
      Instant start = nextOnTheWall(LocalDateTime.ofInstant(from, offset)).toInstant(offset);
      if (change == null || start.isBefore(change.getInstant())) {
        return start;
      }
      from = change.getInstant().minusSeconds(1);
      offset = change.getOffsetAfter();
      change = zone.getRules().nextTransition(change.getInstant());
    }
  }

  private LocalDateTime nextOnTheWall(LocalDateTime after) {
    LocalDateTime from = after.withNano(0);
    while (from.isBefore(after.plusYears(LONGEST_WAIT_YEARS))) {
      ZonedDateTime next = times.nextExecution(from.atZone(ZoneOffset.UTC)).orElse(null);
      if (next == null) {
        break;
      }
      if (days == null || days.has(next.toLocalDate())) {
        return next.toLocalDateTime();
      }
      from = next.toLocalDate().atTime(23, 59);
    }
    throw new BadInput("cron: '" + written + "' never falls due. Check its day and month.");
  }
}
