package io.fleetplan.solver.timetable.blocks;

import io.fleetplan.model.timetable.EmptyRuns;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import io.fleetplan.solver.math.Sorting;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** For each trip, a few that could well follow it. They are found on first use, by any thread. */
public final class Successors {
  private static final int KEPT = 10;

  /** The search ends after so many that are in reach, or so many in all. */
  private static final int REACHED = 40;

  private static final int TRIED = 1500;

  /** An empty run weighs this much more than waiting as long. */
  private static final double DRIVING = 2;

  private final Timetable timetable;
  private final double[] departures;
  private final int[] places;
  private final double perDistance;
  private final double perTime;
  private final AtomicReferenceArray<int @Nullable []> found;

  public Successors(Timetable timetable) {
    this.timetable = timetable;
    departures =
        Arrays.stream(timetable.trips).mapToDouble(trip -> Trip.atMost(trip.departure())).toArray();
    places = Arrays.stream(timetable.trips).mapToInt(Trip::from).toArray();
    perDistance = Arrays.stream(timetable.types).mapToDouble(type -> type.cost().perDistance).sum();
    perTime = Arrays.stream(timetable.types).mapToDouble(type -> type.cost().perTime).sum();
    found = new AtomicReferenceArray<>(places.length);
  }

  public int[] of(int trip) {
    int[] known = found.get(trip);
    if (known == null) {
      known = find(timetable.trips[trip]);
      found.set(trip, known);
    }
    return known;
  }

  private int[] find(Trip trip) {
    EmptyRuns runs = timetable.runs;
    int[] reached = new int[REACHED];
    double[] costs = new double[REACHED];
    int count = 0;
    double ready = trip.ready(0);
    int first = Sorting.firstAtLeast(departures, ready);
    for (int next = first;
        next < Math.min(places.length, first + TRIED) && count < REACHED;
        next++) {
      int run = runs.find(trip.to(), places[next]);
      if (ready + runs.time(run) <= departures[next]) {
        double time = departures[next] - ready + DRIVING * runs.time(run);
        costs[count] =
            perDistance + perTime == 0 ? time : perDistance * runs.distance(run) + perTime * time;
        reached[count++] = next;
      }
    }
    int[] order = Sorting.order(Arrays.copyOf(costs, count));
    int[] kept = new int[Math.min(KEPT, count)];
    Arrays.setAll(kept, rank -> reached[order[rank]]);
    return kept;
  }
}
