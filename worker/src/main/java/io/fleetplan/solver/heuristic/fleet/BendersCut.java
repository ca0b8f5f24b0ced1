package io.fleetplan.solver.heuristic.fleet;

import io.fleetplan.solver.network.Network;
import java.util.Arrays;
import java.util.BitSet;

/**
 * What one fleet's line duals say about every other fleet: none costs less than the trips' worth at
 * those duals, less what each of its vehicles could earn on its own (a Benders cut).
 */
final class BendersCut {
  private double worth;

  /** By vehicle: its fixed cost less the most that it could earn. */
  final double[] netCost;

  BendersCut(Network network, double[] lineDual) {
    for (int line = 0; line < network.lineCount; line++) {
      worth += lineDual[line] * network.trips[line];
    }
    netCost = new double[network.vehicleCount];
    long[] scratch = new long[2 * network.lineCount];
    Arrays.setAll(
        netCost,
        vehicle -> network.fixedCost[vehicle] - earnings(network, vehicle, lineDual, scratch));
  }

  /** The fractional knapsack of the arcs that cost less than their line's dual. */
  private static double earnings(Network network, int vehicle, double[] lineDual, long[] byYield) {
    int count = 0;
    for (int at = network.vehicleStart[vehicle]; at < network.vehicleStart[vehicle + 1]; at++) {
      int arc = network.vehicleArcs[at];
      double profit = lineDual[network.arcLine[arc]] - network.arcCost[arc];
      if (profit > 0) {
        byYield[count++] =
            (long) Float.floatToIntBits((float) (network.arcTime[arc] / profit)) << 32 | arc;
      }
    }
    Arrays.sort(byYield, 0, count);
    double earnings = 0;
    double left = (double) network.budget[vehicle];
    for (int rank = 0; rank < count && left >= 0; rank++) {
      int arc = (int) byYield[rank];
      double time = (double) network.arcTime[arc];
      double trips = time * network.arcLimit[arc] <= left ? network.arcLimit[arc] : left / time;
      earnings += trips * (lineDual[network.arcLine[arc]] - network.arcCost[arc]);
      left -= time * network.arcLimit[arc];
    }
    return earnings;
  }

  double costOf(BitSet vehicles) {
    double cost = worth;
    for (int vehicle = vehicles.nextSetBit(0);
        vehicle >= 0;
        vehicle = vehicles.nextSetBit(vehicle + 1)) {
      cost += netCost[vehicle];
    }
    return cost;
  }
}
