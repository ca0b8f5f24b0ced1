package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best valid flow known, and so the cost that a search has to beat. */
final class Incumbent {
  private final Network network;
  private int @Nullable [] flow;
  private long costToBeat = 1;

  /** Starts beyond the dearest flow, so that a bound of that size proves that there is none. */
  Incumbent(Network network) {
    this.network = network;
    for (int line = 0; line < network.lineCount; line++) {
      long allArcs = 0;
      long dearestArc = 0;
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        allArcs += network.arcCost[arc] * network.arcLimit[arc];
        dearestArc = Math.max(dearestArc, network.arcCost[arc]);
      }
      int trips = Math.max(1, network.trips[line]);
      costToBeat += dearestArc <= allArcs / trips ? dearestArc * trips : allArcs;
    }
    costToBeat += Arrays.stream(network.fixedCost).sum();
  }

  /** Keeps a copy of the flow if it is valid and cheaper. Entries beyond the arcs are ignored. */
  void offer(int[] candidate) {
    long cost = network.cost(candidate);
    if (cost < costToBeat && network.isValid(candidate)) {
      flow = Arrays.copyOf(candidate, network.arcCount);
      costToBeat = cost;
    }
  }

  int @Nullable [] flow() {
    return flow;
  }

  long costToBeat() {
    return costToBeat;
  }
}
