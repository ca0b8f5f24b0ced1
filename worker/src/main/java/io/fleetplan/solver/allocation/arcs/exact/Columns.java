package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The variables of the linear relaxation, each with a line, a vehicle, a time and a cost.
 *
 * <p>First come those of the {@link Domain}; a switch is like an arc that gives time. Then come two
 * without a line for each vehicle: its slack, and an artificial that has to end at zero. A basis of
 * artificials has whatever duals their costs say, so the simplex can start from good duals.
 */
final class Columns {
  static final int NONE = -1;

  /** The most that the perturbation changes a flow's cost by: far less than a unit. */
  private static final double PERTURBATION = 1e-4;

  /** Fibonacci hashing: 2^16 over the golden ratio spreads neighbours evenly. */
  private static final int SPREAD = 40_503;

  final int lineCount;
  final int vehicleCount;
  final int firstSlack;
  final int firstArtificial;

  final int[] line;
  final int[] vehicle;
  final long[] time;
  final long[] cost;

  /** What the simplex steers by: the costs perturbed, since ties make it stall. */
  final double[] perturbedCost;

  Columns(Domain domain, double[] startDual, WorkMeter meter) {
    Network network = domain.network;
    lineCount = domain.unplaced.length;
    vehicleCount = network.vehicleCount;
    firstSlack = domain.lower.length;
    firstArtificial = firstSlack + vehicleCount;
    int count = firstArtificial + vehicleCount;
    line = new int[count];
    vehicle = Arrays.copyOf(network.arcVehicle, count);
    time = Arrays.copyOf(network.arcTime, count);
    meter.spend(5L * count);
    cost = Arrays.copyOf(network.arcCost, count);
    perturbedCost = new double[count];
    for (int at = 0; at < vehicleCount; at++) {
      set(domain.switchOf(at), at, -network.budget[at]);
      cost[domain.switchOf(at)] = network.fixedCost[at];
      set(firstSlack + at, at, 1);
      set(firstArtificial + at, at, 1);
      perturbedCost[firstArtificial + at] = -startDual[at];
    }
    Arrays.fill(line, firstSlack, count, NONE);
    double perturbation =
        PERTURBATION / (vehicleCount + Arrays.stream(network.trips).asLongStream().sum());
    for (int variable = 0; variable < firstSlack; variable++) {
      line[variable] = domain.lineOf(variable);
      perturbedCost[variable] =
          cost[variable] + perturbation * (variable * SPREAD & 0xFFFF) / 0x10000;
      meter.spend(10);
    }
  }

  int count() {
    return line.length;
  }

  boolean isSlack(int variable) {
    return variable >= firstSlack && variable < firstArtificial;
  }

  private void set(int variable, int itsVehicle, long itsTime) {
    vehicle[variable] = itsVehicle;
    time[variable] = itsTime;
  }
}
