package io.fleetplan.files.day;

import io.fleetplan.text.Clock;
import io.fleetplan.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * One departure. Times are minutes after the service day's midnight.
 *
 * @param layover null unless the timetable states one
 */
public record Trip(
    String id,
    Route route,
    Stop from,
    Stop to,
    double departure,
    double arrival,
    double km,
    @Nullable Double layover,
    @Nullable Double passengers,
    @Nullable Origin origin) {

  /**
   * What a feed says of a trip, besides.
   *
   * @param trip its trip_id, which the trips of one frequency share
   * @param shift the seconds by which it runs later than its stop times say
   * @param boarding the minutes that it stands at its first stop
   * @param alighting the minutes that it stands at its last
   */
  public record Origin(String trip, String service, int shift, double boarding, double alighting) {}

  /**
   * The arrival, on the next day where a clock that stops at 24:00 puts it long before the
   * departure.
   */
  public static double afterMidnight(double departure, double arrival) {
    return departure - arrival > Clock.DAY / 2 ? Numbers.sum(arrival, Clock.DAY) : arrival;
  }
}
