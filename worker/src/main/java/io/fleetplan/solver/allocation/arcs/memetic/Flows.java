package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.hybrid.Genome;
import io.fleetplan.solver.hybrid.Individual;

/** A network's flows as individuals. */
final class Flows {
  final Genome genome;
  private final Network network;

  Flows(Network network) {
    this.network = network;
    genome = new Genome(network.lineStart, network.trips);
  }

  /** Its excess adds up the shares by which budgets and arc limits are exceeded. */
  Individual individual(int[] flow) {
    double[] load = new double[network.vehicleCount];
    boolean withinLimits = true;
    double over = 0;
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] > 0) {
        load[network.arcVehicle[arc]] += flow[arc] * (double) network.arcTime[arc];
        withinLimits &= flow[arc] <= network.arcLimit[arc];
        over +=
            Math.max(0, flow[arc] - network.arcLimit[arc])
                / (double) network.trips[network.arcLine[arc]];
      }
    }
    for (int vehicle = 0; vehicle < load.length; vehicle++) {
      over += Math.max(0, load[vehicle] / Math.max(1, network.budget[vehicle]) - 1);
    }
    // The doubles above only rank illegal positions; legality itself is decided exactly.
    double excess = over < 1e-9 && network.isValid(flow) ? 0 : Math.max(over, Double.MIN_NORMAL);
    return new Individual(
        genome.encode(flow), withinLimits ? network.cost(flow) : Long.MAX_VALUE, excess);
  }
}
