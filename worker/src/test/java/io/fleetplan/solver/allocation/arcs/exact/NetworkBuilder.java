package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.ArrayList;
import java.util.List;

/** Collects arcs, line by line, and cuts their limits down to what a network allows. */
final class NetworkBuilder {
  private record Arc(int line, int vehicle, long time, long cost, int limit) {}

  private final int[] trips;
  private final long[] budget;
  private final long[] fixedCost;
  private final List<Arc> arcs = new ArrayList<>();

  NetworkBuilder(int[] trips, long[] budget, long[] fixedCost) {
    this.trips = trips;
    this.budget = budget;
    this.fixedCost = fixedCost;
  }

  void arc(int line, int vehicle, long time, long cost, int limit) {
    long fitting = time == 0 ? limit : Math.min(limit, budget[vehicle] / time);
    if (Math.min(fitting, trips[line]) > 0) {
      arcs.add(new Arc(line, vehicle, time, cost, (int) Math.min(fitting, trips[line])));
    }
  }

  Network build() {
    return new Network(
        trips,
        budget,
        fixedCost,
        arcs.stream().mapToInt(Arc::line).toArray(),
        arcs.stream().mapToInt(Arc::vehicle).toArray(),
        arcs.stream().mapToLong(Arc::time).toArray(),
        arcs.stream().mapToLong(Arc::cost).toArray(),
        arcs.stream().mapToInt(Arc::limit).toArray());
  }
}
