package io.fleetplan.solver.allocation.arcs.network;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Arcs ordered by line, while their costs are still in the caller's unit. */
final class ArcList {
  final int count;
  final int[] line;
  final int[] vehicle;
  final int[] limit;
  final long[] time;
  final double[] cost;

  /** Whether the arc's trips are in the plan in force, so that each saves a change cost. */
  final boolean[] kept;

  /** By vehicle. */
  final double[] changeCost;

  ArcList(int count, double[] changeCost) {
    this.count = count;
    this.changeCost = changeCost;
    line = new int[count];
    vehicle = new int[count];
    limit = new int[count];
    time = new long[count];
    cost = new double[count];
    kept = new boolean[count];
  }

  void set(int arc, int itsLine, int itsVehicle, int mostTrips, long itsTime, double itsCost) {
    line[arc] = itsLine;
    vehicle[arc] = itsVehicle;
    limit[arc] = mostTrips;
    time[arc] = itsTime;
    cost[arc] = itsCost;
  }

  double saving(int arc) {
    return kept[arc] ? changeCost[vehicle[arc]] : 0;
  }

  double netCost(int arc) {
    return cost[arc] - saving(arc);
  }

  ArcList filter(IntPredicate keep) {
    int[] chosen = IntStream.range(0, count).filter(keep).toArray();
    ArcList rest = new ArcList(chosen.length, changeCost);
    for (int arc = 0; arc < chosen.length; arc++) {
      int old = chosen[arc];
      rest.set(arc, line[old], vehicle[old], limit[old], time[old], cost[old]);
      rest.kept[arc] = kept[old];
    }
    return rest;
  }
}
