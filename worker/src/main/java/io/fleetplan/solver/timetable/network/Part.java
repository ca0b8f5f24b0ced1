package io.fleetplan.solver.timetable.network;

import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Some of a plan's vehicles with their trips, and some trips that it leaves out, to plan anew. */
public final class Part {
  public final Timetable timetable;
  public final int[] vehicles;

  /** Ascending. Within a part, a trip is an index into these. */
  public final int[] trips;

  /** What the other vehicles leave of each shared resource. */
  public final double[] room;

  /** How many of its vehicles each of its types has. */
  final Map<Integer, Integer> counts = new TreeMap<>();

  private final int[] local;

  public Part(Timetable timetable, int[] vehicles, int[] trips, double[] room) {
    this.timetable = timetable;
    this.vehicles = vehicles;
    this.trips = trips;
    this.room = room;
    local = new int[timetable.trips.length];
    Arrays.fill(local, -1);
    for (int trip = 0; trip < trips.length; trip++) {
      local[trips[trip]] = trip;
    }
    Arrays.stream(vehicles)
        .forEach(vehicle -> counts.merge(timetable.typeOf[vehicle], 1, Integer::sum));
  }

  public static Part whole(Timetable timetable) {
    return new Part(
        timetable,
        IntStream.range(0, timetable.typeOf.length).toArray(),
        IntStream.range(0, timetable.trips.length).toArray(),
        timetable.sharedLimits);
  }

  public Trip trip(int trip) {
    return timetable.trips[trips[trip]];
  }

  /** The part's index of one of the timetable's trips, or -1. */
  public int indexOf(int trip) {
    return local[trip];
  }
}
