package dev.repfarm.coordinator.calendar;

import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.store.ScheduleStore;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.study.faults.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of a submission, checked and read against the calendar. */
public final class Starts {
  private static final int MOST_PRIORITY = 10;
  private static final int PREVIEWED = 5;

  /** A start no later than this is on time, and was not missed. */
  static final Duration GRACE = Duration.ofMinutes(1);

  private final SubmitOptions options;
  private final ZoneId zone;
  private final @Nullable Recurrence recurrence;

  private Starts(SubmitOptions options, boolean asCrontab) {
    this.options = options;
    zone = Times.zone(options.zone());
    recurrence = options.cron() == null ? null : new Recurrence(options.cron(), zone, asCrontab);
  }

  /** Checks the options as of now. */
  public static Starts check(SubmitOptions options, Instant now) {
    return check(options, true, now);
  }

  static Starts check(SubmitOptions options, boolean asCrontab, Instant now) {
    if (options.priority() < -MOST_PRIORITY || options.priority() > MOST_PRIORITY) {
      throw new BadInput("priority: " + options.priority() + " is out of range. Give -10 to 10.");
    }
    if (options.cron() == null && (options.newSeed() || options.overlap() != null)) {
      throw new BadInput(
          (options.newSeed() ? "new-seed" : "overlap")
              + ": only a recurring study has this. Add a cron expression, or leave it out.");
    }
    if (options.cron() != null && options.at() != null) {
      throw new BadInput("at: a study starts at one time or on a cron expression. Give only one.");
    }
    if (options.missed() != null && options.cron() == null && options.at() == null) {
      throw new BadInput(
          "missed: a study that starts now cannot miss its start. Add a time or a cron expression,"
              + " or leave it out.");
    }
    Starts starts = new Starts(options, asCrontab);
    String deadline = options.deadline();
    if (deadline != null && starts.recurs() && !Times.isRelative(deadline)) {
      throw new BadInput(
          "deadline: a recurring study needs one that counts from each start, such as 07:00 or 8h, not '%s'."
              .formatted(deadline));
    }
    starts.timing(now);
    return starts;
  }

  /** The options of a stored schedule, which were checked when it was made. */
  static Starts of(ScheduleStore.Schedule schedule) {
    return new Starts(schedule.options(), schedule.asCrontab());
  }

  /** A deadline for a study that runs from this moment, in milliseconds since 1970. */
  public static @Nullable Long deadline(
      @Nullable String written, @Nullable String zone, Instant from) {
    if (written == null) {
      return null;
    }
    Instant deadline = Times.parse("deadline", written, Times.zone(zone), from);
    if (!deadline.isAfter(from)) {
      throw new BadInput("deadline: '" + written + "' is not after the start. Give a later one.");
    }
    return deadline.toEpochMilli();
  }

  public boolean recurs() {
    return recurrence != null;
  }

  /** The timing of the first start from now. */
  public Timing timing(Instant now) {
    Instant start = first(now);
    return new Timing(
        start == null ? null : start.toEpochMilli(),
        options.missed() == SubmitOptions.Missed.SKIP,
        deadline(options.deadline(), options.zone(), start == null ? now : start),
        options.priority());
  }

  /** The next few starts, with the zone's offset; none for a study that starts now. */
  public List<String> preview(Instant now) {
    Instant first = first(now);
    if (first == null) {
      return List.of();
    }
    return Stream.iterate(first, this::next)
        .limit(recurs() ? PREVIEWED : 1)
        .map(this::show)
        .toList();
  }

  /** The options with nothing left to a default, which could differ after a restart. */
  public SubmitOptions settled() {
    return new SubmitOptions(
        options.at(),
        options.cron(),
        zone.getId(),
        missed(),
        overlap(),
        options.newSeed(),
        options.deadline(),
        options.priority());
  }

  SubmitOptions.Missed missed() {
    return Objects.requireNonNullElse(options.missed(), SubmitOptions.Missed.RUN_ONCE);
  }

  SubmitOptions.Overlap overlap() {
    return Objects.requireNonNullElse(options.overlap(), SubmitOptions.Overlap.SKIP);
  }

  Instant next(Instant after) {
    return Objects.requireNonNull(recurrence).next(after);
  }

  /** How many starts fall in the 24 hours from now. */
  int inNextDay(Instant now) {
    Instant end = now.plus(Duration.ofDays(1));
    return (int) Stream.iterate(next(now), start -> !start.isAfter(end), this::next).count();
  }

  String show(Instant moment) {
    return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(moment.atZone(zone));
  }

  private @Nullable Instant first(Instant now) {
    if (recurrence != null) {
      return recurrence.next(now);
    }
    String at = options.at();
    Instant start = at == null ? null : Times.parse("at", at, zone, now);
    if (start != null && start.isBefore(now.minus(GRACE))) {
      throw new BadInput(
          "at: %s has passed; it is now %s. Give a later time, or none to start at once."
              .formatted(show(start), show(Instant.ofEpochSecond(now.getEpochSecond()))));
    }
    return start;
  }
}
