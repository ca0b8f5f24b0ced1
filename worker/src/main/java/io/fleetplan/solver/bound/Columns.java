package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;
import java.util.Arrays;

/**
 * The variables of the linear relaxation, each with a line, a vehicle, a time and a cost.
 *
 * <p>First come those of the {@link Domain}; a switch is like an arc that gives time. Then come two
 * without a line for each vehicle: its idle time, and a stand-in that has to end at zero. A basis
 * of stand-ins has whatever prices their costs say, so the simplex can start from good prices.
 */
final class Columns {
  static final int NONE = -1;

  final int lineCount;
  final int vehicleCount;
  final int firstIdle;
  final int firstStandIn;

  final int[] line;
  final int[] vehicle;
  final long[] time;
  final long[] cost;

  /** What the simplex steers by: the costs nudged apart, since ties make it stall. */
  final double[] nudgedCost;

  Columns(Domain domain, double[] startPrice, Meter meter) {
    Network network = domain.network;
    lineCount = domain.unplaced.length;
    vehicleCount = network.vehicleCount;
    firstIdle = domain.lower.length;
    firstStandIn = firstIdle + vehicleCount;
    int count = firstStandIn + vehicleCount;
    line = new int[count];
    vehicle = Arrays.copyOf(network.arcVehicle, count);
    time = Arrays.copyOf(network.arcTime, count);
    meter.spend(5L * count);
    cost = Arrays.copyOf(network.arcCost, count);
    nudgedCost = new double[count];
    for (int at = 0; at < vehicleCount; at++) {
      set(domain.switchOf(at), at, -network.budget[at]);
      cost[domain.switchOf(at)] = network.fixedCost[at];
      set(firstIdle + at, at, 1);
      set(firstStandIn + at, at, 1);
      nudgedCost[firstStandIn + at] = -startPrice[at];
    }
    Arrays.fill(line, firstIdle, count, NONE);
    double nudge = 1e-4 / (vehicleCount + Arrays.stream(network.trips).asLongStream().sum());
    for (int variable = 0; variable < firstIdle; variable++) {
      line[variable] = domain.lineOf(variable);
      nudgedCost[variable] = cost[variable] + nudge * (variable * 40_503 & 0xFFFF) / 0x10000;
      meter.spend(10);
    }
  }

  int count() {
    return line.length;
  }

  boolean isIdle(int variable) {
    return variable >= firstIdle && variable < firstStandIn;
  }

  private void set(int variable, int itsVehicle, long itsTime) {
    vehicle[variable] = itsVehicle;
    time[variable] = itsTime;
  }
}
