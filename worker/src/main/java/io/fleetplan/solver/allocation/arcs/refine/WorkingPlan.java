package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.Arrays;

/**
 * A flow that is being changed, with its cost, its loads and each vehicle's arcs kept up to date.
 */
final class WorkingPlan {
  private final Network network;

  final int[] flow;

  /** By vehicle: budget less load, negative when overloaded. */
  final long[] unused;

  /** A vehicle's arcs with trips: {@link #heldCount} entries from its start in the network. */
  final int[] held;

  final int[] heldCount;
  private final int[] heldIndex;

  long cost;
  int overloadedVehicles;

  WorkingPlan(Network network) {
    this.network = network;
    flow = new int[network.arcCount];
    unused = new long[network.vehicleCount];
    held = new int[network.arcCount];
    heldCount = new int[network.vehicleCount];
    heldIndex = new int[network.arcCount];
  }

  void reset(int[] start) {
    Arrays.fill(flow, 0);
    Arrays.fill(heldCount, 0);
    System.arraycopy(network.budget, 0, unused, 0, unused.length);
    cost = 0;
    overloadedVehicles = 0;
    for (int arc = 0; arc < start.length; arc++) {
      if (start[arc] > 0) {
        add(arc, start[arc]);
      }
    }
  }

  /** Adds trips to an arc or, if negative, takes them off. */
  void add(int arc, int trips) {
    int vehicle = network.arcVehicle[arc];
    if (flow[arc] == 0) {
      cost += heldCount[vehicle] == 0 ? network.fixedCost[vehicle] : 0;
      heldIndex[arc] = network.vehicleStart[vehicle] + heldCount[vehicle]++;
      held[heldIndex[arc]] = arc;
    }
    flow[arc] += trips;
    if (flow[arc] == 0) {
      int last = held[network.vehicleStart[vehicle] + --heldCount[vehicle]];
      held[heldIndex[arc]] = last;
      heldIndex[last] = heldIndex[arc];
      cost -= heldCount[vehicle] == 0 ? network.fixedCost[vehicle] : 0;
    }
    overloadedVehicles -= unused[vehicle] < 0 ? 1 : 0;
    unused[vehicle] -= trips * network.arcTime[arc];
    overloadedVehicles += unused[vehicle] < 0 ? 1 : 0;
    cost += trips * network.arcCost[arc];
  }
}
