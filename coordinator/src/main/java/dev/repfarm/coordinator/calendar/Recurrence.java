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
import java.time.zone.ZoneOffsetTransition;
import java.util.Map;

/**
 * A cron expression in a zone. The library is asked only about wall-clock times, with no zone,
 * since it skips or repeats starts when the clocks change.
 */
final class Recurrence {
  private static final Map<String, String> NICKNAMES =
      Map.of(
          "@hourly", "0 * * * *",
          "@daily", "0 0 * * *",
          "@weekly", "0 0 * * 0",
          "@monthly", "0 0 1 * *",
          "@yearly", "0 0 1 1 *");

  private final String written;
  private final ExecutionTime times;
  private final ZoneId zone;
  private final boolean everyHour;

  Recurrence(String cron, ZoneId zone) {
    written = cron;
    this.zone = zone;
    String fields = NICKNAMES.getOrDefault(cron.strip(), cron.strip());
    try {
      CronParser parser =
          new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
      times = ExecutionTime.forCron(parser.parse(fields).validate());
    } catch (RuntimeException e) {
      throw new BadInput(
          ("cron: '%s' cannot be read (%s). Write five fields, for the minute, hour, day of the"
                  + " month, month and day of the week, such as '30 2 * * 1-5'.")
              .formatted(cron, e.getMessage()));
    }
    everyHour = fields.split("\\s+", -1)[1].equals("*");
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
    return times
        .nextExecution(after.withNano(0).atZone(ZoneOffset.UTC))
        .orElseThrow(
            () -> new BadInput("cron: '" + written + "' never falls due. Check its day and month."))
        .toLocalDateTime();
  }
}
