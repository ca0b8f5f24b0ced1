package io.fleetplan.solver.linear;

import io.fleetplan.solver.network.Network;

/**
 * The best plan with fractional trips, and its prices. A fixed cost is spread over the vehicle's
 * budget, and so is part of its price. The arrays are never written to.
 */
public final class Relaxation {
  /** How the relaxation ended. */
  public enum Outcome {
    SOLVED,
    /** Proved. The prices then weigh the vehicles and lines that are short of time. */
    INFEASIBLE,
    /** Cut short. The bound holds, but the flow may overload vehicles. */
    UNFINISHED
  }

  public final Outcome outcome;

  /** By vehicle: the price of one unit of its time, zero or more. */
  public final double[] price;

  /** By line: the cost of one more trip. */
  public final double[] linePrice;

  /** By arc. */
  public final double[] flow;

  /** No valid flow costs less, rounding errors included. */
  public final double bound;

  private final Network network;

  Relaxation(Network network, Outcome outcome, double[] price, double[] linePrice, double[] flow) {
    this.network = network;
    this.outcome = outcome;
    this.price = price;
    this.linePrice = linePrice;
    this.flow = flow;
    this.bound =
        outcome == Outcome.INFEASIBLE
            ? Double.POSITIVE_INFINITY
            : Math.max(0, PriceBound.of(network, price, linePrice, true));
  }

  /** The bound rounded up to a whole cost. */
  public long wholeBound() {
    return (long) Math.ceil(bound);
  }

  /** What a trip on this arc adds to the bound; negative only on an arc at its limit. */
  public double reducedCost(int arc) {
    return network.arcCost[arc]
        + price[network.arcVehicle[arc]] * network.arcTime[arc]
        - linePrice[network.arcLine[arc]];
  }
}
