package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Groups the vehicles that have the same lines, times and costs. Anything else may differ. */
final class SameRates {
  private final Network network;

  private SameRates(Network network) {
    this.network = network;
  }

  static List<List<Integer>> groups(Network network) {
    SameRates rates = new SameRates(network);
    List<List<Integer>> groups = new ArrayList<>();
    Map<Long, List<Integer>> groupByHash = new HashMap<>();
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      long hash = rates.hash(vehicle);
      List<Integer> group = groupByHash.get(hash);
      if (group == null || !rates.haveSameRates(group.get(0), vehicle)) {
        group = new ArrayList<>();
        groups.add(group);
        groupByHash.put(hash, group);
      }
      group.add(vehicle);
    }
    return groups;
  }

  private boolean haveSameRates(int one, int other) {
    boolean same =
        network.arcCountOf(one) > 0 && network.arcCountOf(one) == network.arcCountOf(other);
    for (int place = 0; same && place < network.arcCountOf(one); place++) {
      int arc = network.arcOf(one, place);
      int otherArc = network.arcOf(other, place);
      same =
          network.arcLine[arc] == network.arcLine[otherArc]
              && network.arcTime[arc] == network.arcTime[otherArc]
              && network.arcCost[arc] == network.arcCost[otherArc];
    }
    return same;
  }

  private long hash(int vehicle) {
    long hash = network.arcCountOf(vehicle);
    for (int place = 0; place < network.arcCountOf(vehicle); place++) {
      int arc = network.arcOf(vehicle, place);
      hash = (hash * 1_000_003 + network.arcLine[arc]) * 1_000_003 + network.arcTime[arc];
      hash = hash * 1_000_003 + network.arcCost[arc];
    }
    return hash;
  }
}
