package io.fleetplan.solver.allocation.fleet;

import java.util.BitSet;

/**
 * What one set of duals says of every fleet: none costs less than {@code worth + sum netCost} over
 * its vehicles. A feasibility cut leaves out all costs, and a fleet for which its sum is above zero
 * has no plan.
 */
public final class BendersCut {
  public final double worth;

  /** By vehicle: what it costs less the most that it could earn. */
  public final double[] netCost;

  final boolean ofFeasibility;

  public BendersCut(double worth, double[] netCost, boolean ofFeasibility) {
    this.worth = worth;
    this.netCost = netCost;
    this.ofFeasibility = ofFeasibility;
  }

  public double sum(BitSet fleet) {
    double sum = worth;
    for (int vehicle = fleet.nextSetBit(0); vehicle >= 0; vehicle = fleet.nextSetBit(vehicle + 1)) {
      sum += netCost[vehicle];
    }
    return sum;
  }

  /** The least cost of a fleet that has this sum. */
  double bound(double sum) {
    if (!ofFeasibility) {
      return sum;
    }
    return sum > 1e-9 * Math.abs(worth) ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }
}
