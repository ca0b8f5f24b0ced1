package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/** What each choice would add to the knapsack bound, and the choices that this rules out. */
final class ReducedCostFixing {
  /** By arc: the least rise of the bound if it stays at its lower end, and if it goes above. */
  private final double[] lossAtLower;

  private final double[] lossAbove;

  private final Domain domain;

  private final Network network;
  private final VehicleKnapsack knapsack;
  private final WorkMeter meter;

  // By vehicle.
  private final double[] lossIfOpen;
  private final double[] lossIfClosed;
  private final double[] fractionalLoss;
  private final double[] timeDual;
  private final int[] lastLine;

  ReducedCostFixing(Domain domain, VehicleKnapsack knapsack, WorkMeter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.knapsack = knapsack;
    this.meter = meter;
    lossAtLower = new double[network.arcCount];
    meter.spend(2L * network.arcCount);
    lossAbove = new double[network.arcCount];
    meter.spend(2L * network.arcCount);
    lossIfOpen = new double[network.vehicleCount];
    lossIfClosed = new double[network.vehicleCount];
    fractionalLoss = new double[network.vehicleCount];
    timeDual = new double[network.vehicleCount];
    lastLine = new int[network.vehicleCount];
  }

  /** Measures one vehicle's choices against {@code value}, its part of the bound. */
  void probe(int vehicle, double[] lineDual, double value, double headroom) {
    boolean mayClose = domain.range(domain.switchOf(vehicle)) > 0;
    double lossWithoutProfit = (mayClose ? (double) network.fixedCost[vehicle] : 0) - value;
    double most = knapsack.probe(vehicle, lineDual, headroom, lossAtLower, lossAbove);
    lossIfOpen[vehicle] = lossWithoutProfit - most;
    lossIfClosed[vehicle] = mayClose ? -value : Double.POSITIVE_INFINITY;
    fractionalLoss[vehicle] = lossWithoutProfit - knapsack.items.mostProfit;
    timeDual[vehicle] = knapsack.items.timeDual;
    FreeArcs free = domain.byVehicle;
    for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
      int arc = free.arcs[at];
      double atLower = Math.min(lossIfClosed[vehicle], lossWithoutProfit - lossAtLower[arc]);
      lossAtLower[arc] = Math.max(0, atLower);
      lossAbove[arc] = Math.max(0, lossWithoutProfit - lossAbove[arc]);
    }
    meter.spend(4L * free.count(vehicle));
  }

  /** Rules out what loses more than the headroom, once every vehicle has been probed. */
  void narrow(double[] lineDual, double headroom, double[] average) {
    Arrays.fill(lastLine, -1);
    FreeArcs free = domain.byLine;
    for (int line = 0; line < network.lineCount; line++) {
      meter.spend(2 + 8L * free.count(line));
      if (domain.unplaced[line] == 1) {
        addRivalsLosses(line);
      }
      for (int at = free.end[line] - 1; at >= free.start[line]; at--) {
        int arc = free.arcs[at];
        int lower = domain.lower[arc];
        if (domain.range(arc) > 1) {
          narrowRange(arc, lineDual[line], headroom);
        }
        if (lossAbove[arc] > headroom) {
          domain.tighten(arc, 0, lower);
        }
        if (lossAtLower[arc] > headroom) {
          domain.tighten(arc, lower + 1L, Integer.MAX_VALUE);
        }
        average[arc] = Math.max(0, average[arc] - (domain.lower[arc] - lower));
      }
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      if (lossIfOpen[vehicle] > headroom) {
        domain.tighten(domain.switchOf(vehicle), 0, 0);
      }
      if (lossIfClosed[vehicle] > headroom && domain.range(domain.switchOf(vehicle)) > 0) {
        domain.tighten(domain.switchOf(vehicle), 1, 1);
      }
    }
  }

  /** The arc that gets a line's last trip leaves all its other arcs at their lower ends. */
  private void addRivalsLosses(int line) {
    FreeArcs free = domain.byLine;
    double allAtLower = 0;
    for (int at = free.start[line]; at < free.end[line]; at++) {
      int arc = free.arcs[at];
      if (lastLine[network.arcVehicle[arc]] == line) {
        return; // Two losses of one vehicle do not add up.
      }
      lastLine[network.arcVehicle[arc]] = line;
      allAtLower += lossAtLower[arc];
    }
    allAtLower *= 1 - Rounding.SAFETY;
    for (int at = free.start[line]; at < free.end[line]; at++) {
      int arc = free.arcs[at];
      lossAbove[arc] += Math.max(0, allAtLower - lossAtLower[arc]);
    }
  }

  private void narrowRange(int arc, double lineDual, double headroom) {
    int vehicle = network.arcVehicle[arc];
    double profit = lineDual - (double) network.arcCost[arc];
    double unitCost = timeDual[vehicle] * network.arcTime[arc] - profit;
    // A vehicle that closes escapes the loss of running too few trips.
    if (unitCost > 0 || lossIfClosed[vehicle] > headroom) {
      domain.limitByCost(arc, unitCost, Math.max(0, headroom - fractionalLoss[vehicle]));
    }
  }
}
