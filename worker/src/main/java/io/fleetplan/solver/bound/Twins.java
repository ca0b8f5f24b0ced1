package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The vehicles in groups that have the same lines, times and costs. The arcs of twins correspond by
 * their place in the vehicle's list. Budgets, fixed costs and limits may differ.
 */
final class Twins {
  final Network network;
  final List<List<Integer>> groups = new ArrayList<>();

  /** By vehicle: the next one in its group, in a ring. */
  private final int[] next;

  Twins(Network network, Meter meter) {
    this.network = network;
    next = new int[network.vehicleCount];
    Map<Long, List<Integer>> groupByHash = new HashMap<>();
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      long hash = hash(vehicle);
      List<Integer> group = groupByHash.get(hash);
      if (group == null || !haveSameRates(group.get(0), vehicle)) {
        group = new ArrayList<>();
        groups.add(group);
        groupByHash.put(hash, group);
      } else {
        next[group.get(group.size() - 1)] = vehicle;
      }
      group.add(vehicle);
      next[vehicle] = group.get(0);
      meter.spend(100 + 10L * arcCount(vehicle));
    }
  }

  boolean exist() {
    return groups.size() < network.vehicleCount;
  }

  int arcCount(int vehicle) {
    return network.vehicleStart[vehicle + 1] - network.vehicleStart[vehicle];
  }

  int arcAt(int vehicle, int place) {
    return network.vehicleArcs[network.vehicleStart[vehicle] + place];
  }

  /**
   * Caps a variable, and its like on each twin that the domain cannot tell from its vehicle. A flow
   * in which such a twin exceeds the cap is lost, but not its mirror image, which is in the branch
   * where the variable itself does.
   */
  void capAlike(Domain domain, int variable, int most, Meter meter) {
    if (variable != domain.closedCount()) {
      boolean isArc = variable < network.arcCount;
      int vehicle = isArc ? network.arcVehicle[variable] : variable - network.arcCount;
      for (int twin = next[vehicle]; twin != vehicle; twin = next[twin]) {
        if (areInterchangeable(domain, vehicle, twin, meter)) {
          domain.restrict(isArc ? arcAt(twin, placeOf(variable)) : domain.switchOf(twin), 0, most);
        }
      }
    }
    domain.restrict(variable, 0, most);
  }

  private int placeOf(int arc) {
    int from = network.vehicleStart[network.arcVehicle[arc]];
    int to = from + arcCount(network.arcVehicle[arc]);
    return Arrays.binarySearch(network.vehicleArcs, from, to, arc) - from;
  }

  private boolean areInterchangeable(Domain domain, int one, int other, Meter meter) {
    meter.spend(5);
    boolean alike =
        network.budget[one] == network.budget[other]
            && network.fixedCost[one] == network.fixedCost[other]
            && domain.room[one] == domain.room[other]
            && haveSameRange(domain, domain.switchOf(one), domain.switchOf(other));
    for (int place = 0; alike && place < arcCount(one); place++) {
      alike = haveSameRange(domain, arcAt(one, place), arcAt(other, place));
      meter.spend(3);
    }
    return alike;
  }

  private static boolean haveSameRange(Domain domain, int one, int other) {
    return domain.lower[one] == domain.lower[other] && domain.upper[one] == domain.upper[other];
  }

  private boolean haveSameRates(int one, int other) {
    boolean same = arcCount(one) > 0 && arcCount(one) == arcCount(other);
    for (int place = 0; same && place < arcCount(one); place++) {
      int arc = arcAt(one, place);
      int otherArc = arcAt(other, place);
      same =
          network.arcLine[arc] == network.arcLine[otherArc]
              && network.arcTime[arc] == network.arcTime[otherArc]
              && network.arcCost[arc] == network.arcCost[otherArc];
    }
    return same;
  }

  private long hash(int vehicle) {
    long hash = arcCount(vehicle);
    for (int place = 0; place < arcCount(vehicle); place++) {
      int arc = arcAt(vehicle, place);
      hash = (hash * 1_000_003 + network.arcLine[arc]) * 1_000_003 + network.arcTime[arc];
      hash = hash * 1_000_003 + network.arcCost[arc];
    }
    return hash;
  }
}
