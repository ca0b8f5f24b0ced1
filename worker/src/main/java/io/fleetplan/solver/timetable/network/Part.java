package io.fleetplan.solver.timetable.network;

import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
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

  /** Splits it into parts that share no line, as a city's buses and trams do. */
  public List<Part> islands() {
    Map<Integer, Integer> joined = new HashMap<>();
    for (int type : counts.keySet()) {
      int own = -1 - type;
      timetable
          .types[type]
          .rates()
          .lines()
          .forEach(line -> joined.put(root(joined, line), root(joined, own)));
    }
    // What has no trip or no vehicle goes with the first, and very many islands share parts.
    Map<Integer, Integer> numbers = new HashMap<>();
    IntStream.range(0, trips.length)
        .map(trip -> root(joined, trip(trip).line()))
        .filter(root -> root < 0)
        .forEach(root -> numbers.putIfAbsent(root, numbers.size() % Grouping.MOST));
    return IntStream.range(0, Math.max(1, Math.min(numbers.size(), Grouping.MOST)))
        .mapToObj(
            number ->
                new Part(
                    timetable,
                    Arrays.stream(vehicles)
                        .filter(
                            vehicle ->
                                numbers.getOrDefault(
                                        root(joined, -1 - timetable.typeOf[vehicle]), 0)
                                    == number)
                        .toArray(),
                    Arrays.stream(trips)
                        .filter(
                            trip ->
                                numbers.getOrDefault(root(joined, timetable.trips[trip].line()), 0)
                                    == number)
                        .toArray(),
                    room))
        .toList();
  }

  /** Follows the joins from a line, or from a type as a negative number, and shortens them. */
  private static int root(Map<Integer, Integer> joined, int start) {
    int at = start;
    for (int next = joined.getOrDefault(at, at); next != at; next = joined.getOrDefault(at, at)) {
      joined.put(at, joined.getOrDefault(next, next));
      at = next;
    }
    return at;
  }

  public Trip trip(int trip) {
    return timetable.trips[trips[trip]];
  }

  /** The part's index of one of the timetable's trips, or -1. */
  public int indexOf(int trip) {
    return local[trip];
  }
}
