package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Orbital branching: of the mirror images among vehicles of one type, only one is searched. */
final class VehicleSymmetry {
  final Network network;

  /** By vehicle: its twin, the next one of its type, in a ring. */
  private final int[] next;

  VehicleSymmetry(Network network, WorkMeter meter) {
    this.network = network;
    next = new int[network.vehicleCount];
    Map<Integer, Integer> lastOfType = new HashMap<>();
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      Integer last = lastOfType.put(network.type[vehicle], vehicle);
      next[vehicle] = last == null ? vehicle : next[last];
      next[last == null ? vehicle : last] = vehicle;
      meter.spend(100 + 10L * network.arcCountOf(vehicle));
    }
  }

  /**
   * Caps a variable, and its like on each twin that the domain cannot tell from its vehicle. A flow
   * in which such a twin exceeds the cap is lost, but not its mirror image, which is in the branch
   * where the variable itself does.
   */
  void capAlike(Domain domain, int variable, int most, WorkMeter meter) {
    if (variable != domain.closedCountVariable()) {
      boolean isArc = variable < network.arcCount;
      int vehicle = isArc ? network.arcVehicle[variable] : variable - network.arcCount;
      for (int twin = next[vehicle]; twin != vehicle; twin = next[twin]) {
        if (areInterchangeable(domain, vehicle, twin, meter)) {
          domain.restrict(
              isArc ? network.arcOf(twin, placeOf(variable)) : domain.switchOf(twin), 0, most);
        }
      }
    }
    domain.restrict(variable, 0, most);
  }

  private int placeOf(int arc) {
    int from = network.vehicleStart[network.arcVehicle[arc]];
    int to = from + network.arcCountOf(network.arcVehicle[arc]);
    return Arrays.binarySearch(network.vehicleArcs, from, to, arc) - from;
  }

  private boolean areInterchangeable(Domain domain, int one, int other, WorkMeter meter) {
    meter.spend(5);
    boolean alike =
        domain.room[one] == domain.room[other]
            && haveSameRange(domain, domain.switchOf(one), domain.switchOf(other));
    for (int place = 0; alike && place < network.arcCountOf(one); place++) {
      alike = haveSameRange(domain, network.arcOf(one, place), network.arcOf(other, place));
      meter.spend(3);
    }
    return alike;
  }

  private static boolean haveSameRange(Domain domain, int one, int other) {
    return domain.lower[one] == domain.lower[other] && domain.upper[one] == domain.upper[other];
  }
}
