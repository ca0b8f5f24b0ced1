package io.fleetplan.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockTest {
  /** The last two days are in hours and in seconds. */
  @ParameterizedTest
  @CsvSource({
    "1500, 35, 462, 07:42",
    "1600, 35, 1510, 25:10",
    "1500, 35, 462.5, 07:42:30",
    "1500, 35, -9, -00:09",
    "25, 0.6, 7.7, 7.7",
    "90000, 2100, 27720, 27720"
  })
  void onlyMinutesAreShownAsOnAClock(double last, double mean, double time, String shown) {
    assertThat(new Clock(last, mean).at(time)).isEqualTo(shown);
  }
}
