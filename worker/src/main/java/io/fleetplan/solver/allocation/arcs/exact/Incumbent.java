package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best valid flow known, and so the cost that a search has to beat. */
final class Incumbent {
  private final Network network;
  private int @Nullable [] flow;
  private long costToBeat = Long.MAX_VALUE;

  Incumbent(Network network) {
    this.network = network;
  }

  /** Keeps a copy of the flow if it is valid and cheaper. Entries beyond the arcs are ignored. */
  void offer(int[] candidate) {
    long cost = network.cost(candidate);
    if (cost < costToBeat && network.isValid(candidate)) {
      flow = Arrays.copyOf(candidate, network.arcCount);
      costToBeat = cost;
    }
  }

  /** Rules out flows from this cost up, without naming a flow that has it. */
  void demandLessThan(long cost) {
    costToBeat = Math.min(costToBeat, cost);
  }

  int @Nullable [] flow() {
    return flow;
  }

  long costToBeat() {
    return costToBeat;
  }
}
