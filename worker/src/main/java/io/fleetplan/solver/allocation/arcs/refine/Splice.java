package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.instance.VehicleGroups;

/**
 * Combines two flows. The lines on which they differ tie vehicles into groups, and each group can
 * follow either flow without affecting the rest, so each takes the better. A refinement of a large
 * plan thus keeps its gains in one place even if it lost more in another.
 */
final class Splice {
  private final Network network;
  private final VehicleGroups groups;

  /** By group: what following the donor saves, and whether either flow overloads a vehicle. */
  private final long[] saving;

  private final boolean[] ownOverload;
  private final boolean[] donorOverload;

  private Splice(Network network) {
    this.network = network;
    groups = new VehicleGroups(network.vehicleCount);
    saving = new long[network.vehicleCount];
    ownOverload = new boolean[network.vehicleCount];
    donorOverload = new boolean[network.vehicleCount];
  }

  /** Makes {@code flow} follow the donor wherever that fits and is cheaper, or ends an overload. */
  static void takeBetterParts(Network network, int[] flow, int[] donor) {
    new Splice(network).apply(flow, donor);
  }

  private void apply(int[] flow, int[] donor) {
    int previous = -1;
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] != donor[arc]) {
        if (previous >= 0 && network.arcLine[previous] == network.arcLine[arc]) {
          groups.tie(network.arcVehicle[arc], network.arcVehicle[previous]);
        }
        previous = arc;
      }
    }
    weigh(flow, 1, ownOverload);
    weigh(donor, -1, donorOverload);
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] != donor[arc]) {
        int group = groups.of(network.arcVehicle[arc]);
        if (!donorOverload[group] && (ownOverload[group] || saving[group] > 0)) {
          flow[arc] = donor[arc];
        }
      }
    }
  }

  private void weigh(int[] flow, int sign, boolean[] overload) {
    long[] load = new long[network.vehicleCount];
    boolean[] used = new boolean[network.vehicleCount];
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] > 0) {
        int vehicle = network.arcVehicle[arc];
        int group = groups.of(vehicle);
        saving[group] +=
            sign
                * (flow[arc] * network.arcCost[arc]
                    + (used[vehicle] ? 0 : network.fixedCost[vehicle]));
        used[vehicle] = true;
        load[vehicle] += flow[arc] * network.arcTime[arc];
        overload[group] |= load[vehicle] > network.budget[vehicle];
      }
    }
  }
}
