package io.fleetplan.files.gtfs;

import io.fleetplan.files.day.Route;
import io.fleetplan.files.day.Stop;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A row of trips.txt, and what matters of its stop times: both ends, and the way between them. */
final class Course {
  /** The units that shape_dist_traveled comes in, in km: feet, metres, kilometres and miles. */
  private static final double[] UNITS = {0.0003048, 0.001, 1, 1.609344};

  /**
   * What shapes measure over the straight lines from stop to stop: typically, at least and at most.
   */
  private static final double WINDING = 1.15;

  private static final double LEAST_WINDING = 0.9;
  private static final double MOST_WINDING = 2.5;

  /** A stop time. Where it has only one time, that stands for both. */
  record Call(
      double sequence,
      @Nullable Stop stop,
      int arrival,
      int departure,
      double travelled,
      Row row) {}

  final String id;
  final Route route;
  final String service;
  final String block;
  final String shape;
  final String place;
  @Nullable Call first;
  @Nullable Call last;

  /** A stop time that could be anywhere in the trip. */
  @Nullable Row unordered;

  private final Polyline stops = new Polyline();

  Course(Row row, Route route) {
    this.route = route;
    id = row.get("trip_id");
    service = row.get("service_id");
    block = row.get("block_id");
    shape = row.get("shape_id");
    place = row.place();
  }

  void add(Row row, @Nullable Stop stop) {
    double sequence = row.number("stop_sequence");
    if (Double.isNaN(sequence)) {
      unordered = row;
      return;
    }
    int arrival = row.time("arrival_time");
    int departure = row.time("departure_time");
    Call call =
        new Call(
            sequence,
            stop,
            arrival == Row.NO_TIME ? departure : arrival,
            departure == Row.NO_TIME ? arrival : departure,
            row.number("shape_dist_traveled"),
            row);
    first = first == null || sequence < first.sequence ? call : first;
    last = last == null || sequence >= last.sequence ? call : last;
    if (stop != null && stop.point() != null) {
      stops.add(sequence, stop.point());
    }
  }

  /** The first that agrees with the stops: its shape's length, or the stated one in some unit. */
  double km(double ofShape, double stated) {
    double straight = stops.km();
    return DoubleStream.concat(
            DoubleStream.of(ofShape),
            Arrays.stream(UNITS)
                .map(unit -> unit * stated)
                .filter(km -> km <= MOST_WINDING * straight))
        .filter(km -> km >= LEAST_WINDING * straight)
        .findFirst()
        .orElse(WINDING * straight);
  }
}
