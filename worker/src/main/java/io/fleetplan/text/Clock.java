package io.fleetplan.text;

import java.util.Locale;

/**
 * Writes a timetable's times. By custom they are minutes after midnight, and are then shown as on a
 * clock. Those that do not look like minutes stay numbers.
 */
public final class Clock {
  private static final double THREE_DAYS_IN_HOURS = 72;
  private static final double WEEK = 7 * 24 * 60;

  /** No timetable's trips average fewer minutes, and few average more hours. */
  private static final double SHORT_TRIP = 8;

  private final boolean isMinutes;

  public Clock(double lastArrival, double meanDuration) {
    isMinutes =
        lastArrival > THREE_DAYS_IN_HOURS && lastArrival <= WEEK && meanDuration >= SHORT_TRIP;
  }

  /** Such as "07:42", or "25:10" on the next day. */
  public String at(double time) {
    if (!isMinutes) {
      return Numbers.rounded(time);
    }
    long seconds = Math.round(60 * Math.abs(time));
    String minute =
        String.format(
            Locale.ROOT, "%s%02d:%02d", time < 0 ? "-" : "", seconds / 3600, seconds / 60 % 60);
    return seconds % 60 == 0 ? minute : String.format(Locale.ROOT, "%s:%02d", minute, seconds % 60);
  }
}
