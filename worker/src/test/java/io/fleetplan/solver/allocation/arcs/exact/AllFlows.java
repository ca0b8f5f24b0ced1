package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;

/** Brute force: visits every valid flow of a tiny network. */
final class AllFlows {
  static final long NO_FLOW = Long.MAX_VALUE;

  long leastCost = NO_FLOW;

  /** The last flow that was beaten on the way to the optimum, or null. */
  int[] runnerUp;

  int[] best;
  private final Network network;
  private final int[] flow;
  private final long[] room;

  AllFlows(Network network) {
    this.network = network;
    flow = new int[network.arcCount];
    room = network.budget.clone();

    visit(-1, 0, 0);
  }

  private void visit(int line, int arc, int left) {
    if (arc < network.lineStart[line + 1]) {
      int vehicle = network.arcVehicle[arc];
      for (flow[arc] = 0; flow[arc] <= Math.min(left, network.arcLimit[arc]); flow[arc]++) {
        long time = flow[arc] * network.arcTime[arc];
        room[vehicle] -= time;
        if (room[vehicle] >= 0) {
          visit(line, arc + 1, left - flow[arc]);
        }
        room[vehicle] += time;
      }
    } else if (left == 0 && line + 1 < network.lineCount) {
      visit(line + 1, arc, network.trips[line + 1]);
    } else if (left == 0) {
      note();
    }
  }

  private void note() {
    long cost = network.cost(flow);
    if (cost < leastCost) {
      leastCost = cost;
      runnerUp = best;
      best = flow.clone();
    }
  }
}
