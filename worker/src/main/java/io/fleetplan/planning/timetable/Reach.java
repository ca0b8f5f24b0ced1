package io.fleetplan.planning.timetable;

import io.fleetplan.model.timetable.EmptyRuns;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import java.util.Arrays;

/**
 * Where any vehicle could be, and when, if it had no limits and could take any trip. What is beyond
 * this is beyond every plan, so it needs no search.
 */
final class Reach {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  // By place: the first moment at which a vehicle can be there, and the last at which it can go on.
  private final double[] earliest;
  private final double[] latest;

  Reach(Timetable timetable) {
    EmptyRuns runs = timetable.runs;
    double[] freed = filled(runs.places, NEVER);
    double[] wanted = filled(runs.places, -NEVER);
    for (Trip trip : timetable.trips) {
      freed[trip.to()] = Math.min(freed[trip.to()], trip.arrival());
      wanted[trip.from()] = Math.max(wanted[trip.from()], trip.departure());
    }
    for (TimedType type : timetable.types) {
      if (type.depot() >= 0) {
        freed[type.depot()] = Math.min(freed[type.depot()], type.from());
        wanted[type.depot()] = Math.max(wanted[type.depot()], type.until());
      }
      TimedType.Start start = type.start();
      if (start != null) {
        freed[start.place()] = Math.min(freed[start.place()], start.since());
      }
    }
    earliest = filled(runs.places, NEVER);
    latest = filled(runs.places, -NEVER);
    for (int from = 0; from < runs.places; from++) {
      for (int run = runs.firstFrom(from); run < runs.firstFrom(from + 1); run++) {
        int to = runs.to(run);
        earliest[to] = Math.min(earliest[to], freed[from] + runs.time(run));
        if (wanted[to] > -NEVER) {
          latest[from] = Math.max(latest[from], Trip.atMost(wanted[to]) - runs.time(run));
        }
      }
    }
  }

  /** Whether a vehicle can come to it from a depot or from another trip. */
  boolean hasWayTo(Trip trip) {
    return earliest[trip.from()] <= Trip.atMost(trip.departure());
  }

  /** Whether a vehicle can go on from it to a depot or to another trip. */
  boolean hasWayFrom(Trip trip) {
    return trip.arrival() <= latest[trip.to()];
  }

  private static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }
}
