package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.fleet.BendersCut;
import io.fleetplan.solver.math.knapsack.FractionalKnapsack;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/** Makes Benders cuts: each vehicle takes the split trips that earn it most at the lines' duals. */
final class Earnings {
  private final Network network;
  private final WorkMeter meter;
  private final FractionalKnapsack knapsack;

  // By place in the vehicles' lists, so that a scan reads memory in order.
  private final int[] line;
  private final long[] cost;

  // What the vehicles took for the last cut: vehicle i's entries end at takenEnd[i + 1].
  private final int[] takenEnd;
  private final int[] takenLine;
  private final double[] takenTrips;

  Earnings(Network network, WorkMeter meter) {
    this.network = network;
    this.meter = meter;
    knapsack = new FractionalKnapsack(network.mostArcsOfAVehicle());
    line = Arrays.stream(network.vehicleArcs).map(arc -> network.arcLine[arc]).toArray();
    meter.spend(10L * network.arcCount);
    cost = Arrays.stream(network.vehicleArcs).mapToLong(arc -> network.arcCost[arc]).toArray();
    meter.spend(10L * network.arcCount);
    takenEnd = new int[network.vehicleCount + 1];
    takenLine = new int[network.arcCount];
    takenTrips = new double[network.arcCount];
  }

  BendersCut optimalityCut(double[] lineDual) {
    return cut(lineDual, 1);
  }

  /** Any weights of the lines give one. */
  BendersCut feasibilityCut(double[] lineWeight) {
    return cut(lineWeight, 0);
  }

  private BendersCut cut(double[] lineDual, long costFactor) {
    double worth = 0;
    for (int each = 0; each < network.lineCount; each++) {
      worth += lineDual[each] * network.trips[each];
    }
    double[] netCost = new double[network.vehicleCount];
    for (int vehicle = 0; vehicle < netCost.length; vehicle++) {
      knapsack.clear(network.budget[vehicle]);
      for (int at = network.vehicleStart[vehicle]; at < network.vehicleStart[vehicle + 1]; at++) {
        long tripCost = costFactor * cost[at];
        if (lineDual[line[at]] > tripCost) {
          int arc = network.vehicleArcs[at];
          knapsack.add(
              at, lineDual[line[at]], tripCost, network.arcTime[arc], network.arcLimit[arc]);
        }
      }
      knapsack.solve();
      netCost[vehicle] = costFactor * network.fixedCost[vehicle] - knapsack.mostProfit;
      noteTaken(vehicle);
      meter.spend(50 + 2L * network.arcCountOf(vehicle) + 35L * knapsack.count);
    }
    return new BendersCut(worth, netCost, costFactor == 0);
  }

  private void noteTaken(int vehicle) {
    int end = takenEnd[vehicle];
    for (int item = 0; item < knapsack.count; item++) {
      if (knapsack.chosen[item] > 0) {
        takenLine[end] = line[knapsack.arc[item]];
        takenTrips[end++] = knapsack.chosen[item];
      }
    }
    takenEnd[vehicle + 1] = end;
  }

  /** By line: the trips that were left for the last cut, if each vehicle is open by this share. */
  double[] shortfall(double[] openShare) {
    double[] shortfall = Arrays.stream(network.trips).asDoubleStream().toArray();
    for (int vehicle = 0; vehicle < openShare.length; vehicle++) {
      for (int at = takenEnd[vehicle]; at < takenEnd[vehicle + 1] && openShare[vehicle] > 0; at++) {
        shortfall[takenLine[at]] -= openShare[vehicle] * takenTrips[at];
      }
    }
    return shortfall;
  }
}
