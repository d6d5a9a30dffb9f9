package dev.repfarm.coordinator.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.repfarm.coordinator.status.SubmitOptions;
import dev.repfarm.coordinator.store.Timing;
import dev.repfarm.study.faults.BadInput;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In 2027 Paris goes from 02:00 to 03:00 on 28 March, and from 03:00 to 02:00 on 31 October. */
class StartsTest {
  private static SubmitOptions options(String at, String cron, String zone, String deadline) {
    return new SubmitOptions(at, cron, zone, null, null, false, deadline, 0);
  }

  private static List<String> starts(String cron, String zone, String now) {
    Instant from = OffsetDateTime.parse(now).toInstant();
    return Starts.check(options(null, cron, zone, null), from).preview(from);
  }

  @Test
  void halfPastTwoFiresOnceOnTheNightThatSkipsIt() {
    assertThat(starts("30 2 * * *", "Europe/Paris", "2027-03-27T00:00+01:00"))
        .startsWith(
            "2027-03-27T02:30:00+01:00", "2027-03-28T03:00:00+02:00", "2027-03-29T02:30:00+02:00");
  }

  @Test
  void halfPastTwoFiresOnceOnTheNightThatRepeatsIt() {
    assertThat(starts("30 2 * * *", "Europe/Paris", "2027-10-31T00:00+02:00"))
        .startsWith("2027-10-31T02:30:00+02:00", "2027-11-01T02:30:00+01:00");
    assertThat(starts("30 2 * * *", "Europe/Paris", "2027-10-31T02:10+01:00"))
        .startsWith("2027-11-01T02:30:00+01:00");
  }

  @Test
  void whatRunsEveryHourKeepsItsRhythmThroughBothChanges() {
    assertThat(starts("0,30 * * * *", "Europe/Paris", "2027-10-31T02:10+02:00"))
        .startsWith(
            "2027-10-31T02:30:00+02:00",
            "2027-10-31T02:00:00+01:00",
            "2027-10-31T02:30:00+01:00",
            "2027-10-31T03:00:00+01:00");
    assertThat(starts("@hourly", "Europe/Paris", "2027-03-28T00:30+01:00"))
        .startsWith(
            "2027-03-28T01:00:00+01:00", "2027-03-28T03:00:00+02:00", "2027-03-28T04:00:00+02:00");
  }

  @ParameterizedTest
  @CsvSource({
    "30 2 * * *, America/New_York",
    "0 0 * * *, America/Santiago",
    "15 2 * * *, Australia/Lord_Howe",
    "30 1 * * *, Europe/London"
  })
  void aDailyScheduleStartsOnEachDayOfTheYearOnce(String cron, String zone) {
    Recurrence recurrence = new Recurrence(cron, ZoneId.of(zone), true);
    Instant start = recurrence.next(Instant.parse("2027-01-01T12:00:00Z"));
    for (int day = 0; day < 365; day++) {
      Instant next = recurrence.next(start);
      assertThat(next.atZone(ZoneId.of(zone)).toLocalDate())
          .isEqualTo(start.atZone(ZoneId.of(zone)).toLocalDate().plusDays(1));
      start = next;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0 18 * * MON-FRI, 2027-01-04T18:00:00Z",
    "0 0 * * 7, 2027-01-03T00:00:00Z",
    "0 0 * * 0, 2027-01-03T00:00:00Z",
    "0 0 29 2 *, 2028-02-29T00:00:00Z",
    "0 0 15 * 2, 2027-01-05T00:00:00Z",
    "*/20 3-4 * * *, 2027-01-02T03:00:00Z"
  })
  void fieldsMeanWhatTheyDoInACrontab(String cron, String first) {
    assertThat(starts(cron, "UTC", "2027-01-02T01:00:30.5Z")).startsWith(first);
  }

  @ParameterizedTest
  @CsvSource({
    "18:00, 07:00, 2027-01-10T17:00:00Z, 2027-01-11T06:00:00Z",
    "9:00, 8h, 2027-01-11T08:00:00Z, 2027-01-11T16:00:00Z",
    "1h30m, 1.5d, 2027-01-10T13:30:00Z, 2027-01-12T01:30:00Z",
    "2027-07-01 18:00, 2027-07-01T18:00-05:00, 2027-07-01T16:00:00Z, 2027-07-01T23:00:00Z",
    "2027-03-28T02:30, 2027-03-28T02:00Z, 2027-03-28T01:00:00Z, 2027-03-28T02:00:00Z"
  })
  void aDeadlineCountsFromTheStart(String at, String deadline, Instant start, Instant end) {
    Instant now = Instant.parse("2027-01-10T12:00:00Z");

    Timing timing = Starts.check(options(at, null, "Europe/Paris", deadline), now).timing(now);

    assertThat(timing.startAt()).isEqualTo(start.toEpochMilli());
    assertThat(timing.deadline()).isEqualTo(end.toEpochMilli());
  }

  @ParameterizedTest
  @CsvSource({
    "25:00,,,, at: '25:00' is not a time",
    "tomorrow,,,, is not a time",
    "999999999d,,,, too far off",
    "2020-01-01T00:00,,UTC,, has passed",
    "18:00,,Europe/Pariss,, Did you mean 'Europe/Paris'?",
    "18:00,* * * * *,,, Give only one",
    ",* * * *,,, Write five fields",
    ",'',,, Write five fields",
    ",61 * * * *,,, Write five fields",
    ",0 0 30 2 *,,, never falls due",
    ",0 0 * * *,,2028-01-01T00:00, counts from each start",
    "2h,,UTC,2027-01-10T13:00, is not after the start"
  })
  void whatCannotBeMeantIsRefusedWithTheCure(
      String at, String cron, String zone, String deadline, String message) {
    Instant now = Instant.parse("2027-01-10T12:00:00Z");
    assertThatThrownBy(() -> Starts.check(options(at, cron, zone, deadline), now))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  /** By the rules of crontab(5), on the calendar of January 2027, whose first day is a Friday. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      0 18 */2 * 1      | true  | 11 25 1
      0 18 */2 * 1      | false | 1 3 4
      0 18 1-31/2 * 1   | true  | 1 3 4
      0 18 * * sun-thu  | true  | 3 4 5 6 7 10
      0 18 * * SAT-Sun  | true  | 2 3 9
      0 18 * * 7        | true  | 3 10
      0 18 1-7 * */7    | true  | 3 7 7
      0 18 31 feb mon   | true  | 1 8
      """)
  void daysAreReadAsInCrontabUnlessTheScheduleIsOlder(String cron, boolean asCrontab, String days) {
    Recurrence recurrence = new Recurrence(cron, ZoneOffset.UTC, asCrontab);
    Instant start = Instant.parse("2027-01-01T00:00:00Z");
    for (String day : days.split(" ", -1)) {
      start = recurrence.next(start);
      assertThat(start.atZone(ZoneOffset.UTC).getDayOfMonth()).hasToString(day);
    }
  }
}
