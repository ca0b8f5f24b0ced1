package io.fleetplan.solver.allocation.arcs.lp;

import io.fleetplan.solver.allocation.arcs.network.Network;

/**
 * The best plan with fractional trips, and its duals. A fixed cost is spread over the vehicle's
 * budget, and so is part of its dual. The arrays are never written to.
 */
public final class Relaxation {
  /** How the relaxation ended. */
  public enum Outcome {
    SOLVED,
    /** Proved. The duals then weigh the vehicles and lines that are short of time. */
    INFEASIBLE,
    /** Cut short. The bound holds, but the flow may overload vehicles. */
    UNFINISHED
  }

  public final Outcome outcome;

  /** By vehicle: the dual of one unit of its time, zero or more. */
  public final double[] timeDual;

  /** By line: the cost of one more trip. */
  public final double[] lineDual;

  /** By arc. */
  public final double[] flow;

  /** No valid flow costs less, rounding errors included. */
  public final double bound;

  private final Network network;

  Relaxation(
      Network network, Outcome outcome, double[] timeDual, double[] lineDual, double[] flow) {
    this.network = network;
    this.outcome = outcome;
    this.timeDual = timeDual;
    this.lineDual = lineDual;
    this.flow = flow;
    this.bound =
        outcome == Outcome.INFEASIBLE
            ? Double.POSITIVE_INFINITY
            : Math.max(0, DualBound.of(network, timeDual, lineDual, true));
  }

  /** The bound rounded up to a whole cost. */
  public long wholeBound() {
    return (long) Math.ceil(bound);
  }

  /** What a trip on this arc adds to the bound; negative only on an arc at its limit. */
  public double reducedCost(int arc) {
    return network.arcCost[arc]
        + timeDual[network.arcVehicle[arc]] * network.arcTime[arc]
        - lineDual[network.arcLine[arc]];
  }
}
