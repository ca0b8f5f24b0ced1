package io.fleetplan.solver.network;

import io.fleetplan.model.Problem.Rate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Arcs ordered by line, while their costs are still in the caller's unit. */
final class ArcList {
  /** The {@code rate} of an arc for unserved trips. */
  static final int UNSERVED = -1;

  final int count;
  final int[] line;
  final int[] vehicle;
  final int[] rate;
  final int[] limit;
  final long[] time;
  final double[] cost;

  /** Whether the arc's trips are in the plan in force, so that each saves a change cost. */
  final boolean[] kept;

  ArcList(int count) {
    this.count = count;
    line = new int[count];
    vehicle = new int[count];
    rate = new int[count];
    limit = new int[count];
    time = new long[count];
    cost = new double[count];
    kept = new boolean[count];
  }

  void set(int arc, Rate terms, int rateIndex, int mostTrips, long gridTime, boolean inForce) {
    line[arc] = terms.line();
    vehicle[arc] = terms.type();
    rate[arc] = rateIndex;
    limit[arc] = mostTrips;
    time[arc] = gridTime;
    cost[arc] = terms.cost();
    kept[arc] = inForce;
  }

  double netCost(int arc, double changeCost) {
    return kept[arc] ? cost[arc] - changeCost : cost[arc];
  }

  ArcList filter(IntPredicate keep) {
    int[] chosen = IntStream.range(0, count).filter(keep).toArray();
    ArcList rest = new ArcList(chosen.length);
    for (int arc = 0; arc < chosen.length; arc++) {
      int old = chosen[arc];
      rest.set(
          arc,
          Rate.plain(vehicle[old], line[old], 0, cost[old]),
          rate[old],
          limit[old],
          time[old],
          kept[old]);
    }
    return rest;
  }
}
