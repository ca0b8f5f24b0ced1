package io.fleetplan.solver.hybrid;

import io.fleetplan.solver.allocation.arcs.network.Network;

/** A position and how good it is. Any legal position ranks before any illegal one. */
public final class Individual {

  /** Never written to. */
  public final int[] position;

  public final long cost;

  /** The shares by which budgets and arc limits are exceeded, added up. */
  private final double excess;

  public Individual(Network network, Genome genome, int[] flow) {
    position = genome.encode(flow);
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
    excess = over < 1e-9 && network.isValid(flow) ? 0 : Math.max(over, Double.MIN_NORMAL);
    cost = withinLimits ? network.cost(flow) : Long.MAX_VALUE;
  }

  /** For a position that its owner has judged. */
  public Individual(int[] position, long cost, double excess) {
    this.position = position;
    this.cost = cost;
    this.excess = excess;
  }

  public boolean isLegal() {
    return excess == 0;
  }

  boolean isBetterThan(Individual other) {
    return excess < other.excess || (excess == other.excess && cost < other.cost);
  }
}
