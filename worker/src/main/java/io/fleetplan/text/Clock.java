package io.fleetplan.text;

import java.util.Collection;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * Writes a timetable's times. By custom they are minutes after midnight, and are then shown as on a
 * clock. Those that do not look like minutes stay numbers.
 */
public final class Clock {
  public static final double DAY = 24 * 60;

  private static final double THREE_DAYS_IN_HOURS = 72;
  private static final double WEEK = 7 * DAY;

  /** No timetable's trips average fewer minutes, and few average more hours. */
  private static final double SHORT_TRIP = 8;

  /** For times that are known to be minutes. */
  public static final Clock MINUTES = new Clock(WEEK, SHORT_TRIP);

  private final boolean isMinutes;

  Clock(double lastArrival, double meanDuration) {
    isMinutes =
        lastArrival > THREE_DAYS_IN_HOURS && lastArrival <= WEEK && meanDuration >= SHORT_TRIP;
  }

  public static <T> Clock of(
      Collection<T> trips, ToDoubleFunction<T> departure, ToDoubleFunction<T> arrival) {
    return new Clock(
        trips.stream().mapToDouble(arrival).max().orElse(0),
        trips.stream()
            .mapToDouble(trip -> arrival.applyAsDouble(trip) - departure.applyAsDouble(trip))
            .average()
            .orElse(0));
  }

  /** To a hundredth, which is a short decimal and still tells the second. */
  public static double minutes(double seconds) {
    return Math.rint(seconds / 0.6) / 100;
  }

  public boolean isMinutes() {
    return isMinutes;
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
