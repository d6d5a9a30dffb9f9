package dev.repfarm.coordinator.calendar;

import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The two fields of days, as crontab reads them. If either begins with {@code *}, a day must match
 * both; otherwise it may match either. Sunday is 0 or 7.
 */
final class CrontabDays {
  private static final List<String> NAMES =
      List.of("sun", "mon", "tue", "wed", "thu", "fri", "sat");
  private static final Pattern ITEM =
      Pattern.compile("(?:\\*|(\\w+)(?:-(\\w+))?)(?:/([1-9]\\d?))?");

  private final BitSet ofMonth = new BitSet();
  private final BitSet ofWeek = new BitSet();
  private final boolean both;

  /**
   * @throws IllegalArgumentException with the fault in words
   */
  CrontabDays(String monthDays, String weekDays) {
    both = monthDays.startsWith("*") || weekDays.startsWith("*");
    for (String item : monthDays.split(",", -1)) {
      add(ofMonth, item, 1, 31);
    }
    for (String item : weekDays.toLowerCase(Locale.ROOT).split(",", -1)) {
      add(ofWeek, item, 0, 7);
    }
  }

  boolean has(LocalDate day) {
    int weekDay = day.getDayOfWeek().getValue();
    boolean inWeek = ofWeek.get(weekDay) || ofWeek.get(weekDay % 7);
    return both
        ? inWeek && ofMonth.get(day.getDayOfMonth())
        : inWeek || ofMonth.get(day.getDayOfMonth());
  }

  private static void add(BitSet days, String item, int least, int most) {
    Matcher parts = ITEM.matcher(item);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + item + "' is not a day or a range of days");
    }
    int step = parts.group(3) == null ? 1 : Integer.parseInt(parts.group(3));
    int from = parts.group(1) == null ? least : number(parts.group(1), least, most);
    int to = parts.group(1) == null || parts.group(3) != null ? most : from;
    if (parts.group(2) != null) {
      to = number(parts.group(2), least, most);
      // As in fri-sun.
      to = to == 0 && from > 0 ? most : to;
    }
    if (from > to) {
      throw new IllegalArgumentException("the range " + item + " runs backwards");
    }
    for (int day = from; day <= to; day += step) {
      days.set(day);
    }
  }

  private static int number(String word, int least, int most) {
    int day =
        word.matches("\\d{1,9}") ? Integer.parseInt(word) : least == 0 ? NAMES.indexOf(word) : -1;
    if (day < least || day > most) {
      throw new IllegalArgumentException(
          "'" + word + "' is not a day from " + least + " to " + most);
    }
    return day;
  }
}
