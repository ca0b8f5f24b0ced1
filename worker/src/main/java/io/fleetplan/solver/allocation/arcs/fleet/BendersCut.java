package io.fleetplan.solver.allocation.arcs.fleet;

/**
 * What one set of line duals says about every fleet: none costs less than {@code sum dual * trips +
 * sum netCost} over its vehicles.
 *
 * <p>With all costs left out it is a feasibility cut: a fleet for which that sum is above zero
 * cannot serve the trips.
 */
final class BendersCut {
  /** What all trips pay at the duals. */
  final double worth;

  /** By vehicle: its fixed cost less the most that it could earn. */
  final double[] netCost;

  BendersCut(double worth, double[] netCost) {
    this.worth = worth;
    this.netCost = netCost;
  }

  double valueAt(int[] vehicles) {
    double value = worth;
    for (int vehicle : vehicles) {
      value += netCost[vehicle];
    }
    return value;
  }
}
