package io.fleetplan.files.csv;

import io.fleetplan.files.input.ReadOptions.ClockUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads times, as numbers or as hours and minutes. Beside 1:30 a plain 8 could be hours or minutes,
 * so a sheet that has both kinds needs its unit stated.
 */
final class TimeReader {
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?");

  private final NumberReader numbers;
  private final @Nullable ClockUnit statedUnit;
  private @Nullable Cell clockExample;
  private @Nullable Cell plainExample;

  TimeReader(NumberReader numbers, @Nullable ClockUnit statedUnit) {
    this.numbers = numbers;
    this.statedUnit = statedUnit;
  }

  double time(Cell cell) {
    if (cell.text().contains(":")) {
      double time =
          (statedUnit == null ? ClockUnit.MINUTES : statedUnit).fromSeconds(seconds(cell));
      if (time != 0) {
        refuseMixture(cell, plainExample);
        clockExample = cell;
      }
      return time;
    }
    double time = numbers.decimal(cell);
    if (time != 0) {
      refuseMixture(cell, clockExample);
      plainExample = cell;
    }
    return time;
  }

  private static double seconds(Cell cell) {
    Matcher clock = CLOCK.matcher(cell.text());
    if (!clock.matches()) {
      throw cell.error(
          cell.quoted() + " is not a length of time. Write h:mm, h:mm:ss or a number.");
    }
    return 3600.0 * Integer.parseInt(clock.group(1))
        + 60.0 * Integer.parseInt(clock.group(2))
        + (clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3)));
  }

  private void refuseMixture(Cell cell, @Nullable Cell otherKind) {
    if (otherKind != null && statedUnit == null) {
      throw cell.error(
          "%s is written differently from %s in %s, so the unit of the plain number is unclear. Write all times alike, or give --time-unit hours, minutes or seconds."
              .formatted(cell.quoted(), otherKind.quoted(), otherKind.place()));
    }
  }
}
