package io.fleetplan.problems;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A plan made by rules of thumb. Budgets and rules are fitted around it, so it stays valid. */
final class GreedyPlan {
  private static final int NO_VEHICLE = -1;

  private final List<Demand> demands;
  private final int[][] trips;
  private final double[] loads;

  /** Spreads the time evenly, placing first the lines that have the fewest vehicles. */
  GreedyPlan(List<Demand> demands, int vehicles) {
    this.demands = demands;
    trips = new int[vehicles][demands.size()];
    loads = new double[vehicles];
    long[] choices = demands.stream().mapToLong(Demand::allowedVehicles).toArray();
    IntStream.range(0, demands.size())
        .boxed()
        .sorted(Comparator.comparingLong(line -> choices[line]))
        .forEachOrdered(line -> spread(line, demands.get(line).trips, NO_VEHICLE));
  }

  int trips(int vehicle, int line) {
    return trips[vehicle][line];
  }

  double load(int vehicle) {
    return loads[vehicle];
  }

  double cost() {
    double cost = 0;
    for (int vehicle = 0; vehicle < loads.length; vehicle++) {
      for (int line = 0; line < demands.size(); line++) {
        cost += trips[vehicle][line] * demands.get(line).costs[vehicle];
      }
    }
    return cost;
  }

  /** Moves single trips to cheaper vehicles that have the time, until none can move. */
  void cheapen(double[] budgets) {
    boolean moved = true;
    while (moved) {
      moved = false;
      for (int line = 0; line < demands.size(); line++) {
        for (int from = 0; from < loads.length; from++) {
          int to = trips[from][line] > 0 ? cheapestWithRoom(line, from, budgets) : from;
          if (to != from) {
            add(from, line, -1);
            add(to, line, 1);
            moved = true;
          }
        }
      }
    }
  }

  /** Shares this vehicle's trips among the others. */
  void relieve(int vehicle) {
    for (int line = 0; line < demands.size(); line++) {
      int count = trips[vehicle][line];
      if (count > 0) {
        add(vehicle, line, -count);
        spread(line, count, vehicle);
      }
    }
  }

  private int cheapestWithRoom(int line, int from, double[] budgets) {
    Demand demand = demands.get(line);
    int cheapest = from;
    for (int to = 0; to < loads.length; to++) {
      if (demand.allows(to)
          && demand.costs[to] < demand.costs[cheapest]
          && loads[to] + demand.times[to] <= budgets[to]) {
        cheapest = to;
      }
    }
    return cheapest;
  }

  private void spread(int line, int count, int excluded) {
    Demand demand = demands.get(line);
    for (int trip = 0; trip < count; trip++) {
      int chosen = NO_VEHICLE;
      double earliest = Double.POSITIVE_INFINITY;
      for (int vehicle = 0; vehicle < loads.length; vehicle++) {
        double finish = loads[vehicle] + 4 * demand.times[vehicle];
        if (vehicle != excluded && demand.allows(vehicle) && finish < earliest) {
          earliest = finish;
          chosen = vehicle;
        }
      }
      add(chosen, line, 1);
    }
  }

  private void add(int vehicle, int line, int count) {
    trips[vehicle][line] += count;
    loads[vehicle] += count * demands.get(line).times[vehicle];
  }
}
