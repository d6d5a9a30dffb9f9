package dev.repfarm.worker.farm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HoursTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "18:00-07:00 | 2027-01-10T16:59:59Z | false",
        "18:00-07:00 | 2027-01-10T17:00:00Z | true",
        "18:00-07:00 | 2027-01-10T23:00:00Z | true",
        "18:00-07:00 | 2027-01-11T05:59:59Z | true",
        "18:00-07:00 | 2027-01-11T06:00:00Z | false",
        "18:00-07:00 | 2027-07-10T16:00:00Z | true",
        "18 - 7, 12-13 | 2027-01-10T11:30:00Z | true",
        "22-24 | 2027-01-10T22:59:00Z | true",
        "22-0 | 2027-01-10T23:00:00Z | false"
      })
  void aSpanIncludesItsStartAndNotItsEndByTheWallClock(String text, Instant at, boolean within) {
    assertThat(Hours.parse(text, PARIS).include(at)).isEqualTo(within);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "night", "9-9", "24-3", "3-25", "9:60-10", "9-10,", "6pm-7am"})
  void whatIsNoSpanIsRefusedWithAnExample(String text) {
    assertThatThrownBy(() -> Hours.parse(text, PARIS)).hasMessageContaining("18:00-07:00");
  }
}
