package io.fleetplan.solver.allocation.arcs.lp;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The primal simplex method on a {@link NetworkBasis}. It starts from each line's cheapest arcs,
 * whatever they overload, and can be run again from where it stands after the costs have changed.
 */
final class NetworkSimplex {
  private static final double PRICE_TOLERANCE = 1e-11;
  private static final double NEGLIGIBLE_TRIPS = 1e-9;

  /** Budgets grow by up to this share, at random, so that ties cannot make the method cycle. */
  private static final double PERTURBATION = 1e-11;

  private final Network network;
  private final NetworkBasis basis;
  private final int arcsPerScan;

  /** By column. Call {@link #optimize} after changing it. */
  final double[] cost;

  /** By column: 1 at its lower bound, -1 at its upper, 0 if basic. */
  private final byte[] freeDirection;

  /** By node; a vehicle's is minus the dual of its whole budget. */
  private final double[] dual;

  private boolean overloadAllowed = true;
  private double priceTolerance;
  private int nextLine;
  private long work;

  /** Each line's arcs must be able to carry its trips. */
  NetworkSimplex(Network network) {
    this.network = network;
    basis = new NetworkBasis(network);
    cost = new double[network.arcCount + 2 * network.vehicleCount];
    freeDirection = new byte[cost.length];
    Arrays.fill(freeDirection, (byte) 1);
    dual = new double[network.vehicleCount + network.lineCount];
    arcsPerScan = 30 + 6 * network.vehicleCount;
  }

  /** Gives each line to its cheapest arcs at these duals for a unit of time. */
  void start(double[] timeDual) {
    SplittableRandom random = new SplittableRandom(0);
    double[] unused = new double[network.vehicleCount];
    Arrays.setAll(unused, vehicle -> 1 + PERTURBATION * (1 + random.nextDouble()));
    for (int line = 0; line < network.lineCount; line++) {
      for (int left = network.trips[line]; left > 0; ) {
        int arc = cheapestEmptyArc(line, timeDual);
        int trips = Math.min(left, network.arcLimit[arc]);
        unused[network.arcVehicle[arc]] -= trips * basis.share[arc];
        left -= trips;
        freeDirection[arc] = (byte) (left > 0 ? -1 : 0);
        basis.assign(basis.lineNode(line), arc, trips, 0);
      }
    }
    for (int vehicle = 0; vehicle < unused.length; vehicle++) {
      int column =
          unused[vehicle] >= 0 ? basis.slackColumn(vehicle) : basis.overloadColumn(vehicle);
      freeDirection[column] = 0;
      basis.assign(vehicle, column, Math.abs(unused[vehicle]), 0);
    }
  }

  private int cheapestEmptyArc(int line, double[] timeDual) {
    int cheapest = NetworkBasis.NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
      double priced =
          network.arcCost[arc] + timeDual[network.arcVehicle[arc]] * network.arcTime[arc];
      if (priced < least && freeDirection[arc] > 0) {
        least = priced;
        cheapest = arc;
      }
    }
    return cheapest;
  }

  /** Charges for a vehicle's unused time and its overload, each per whole budget. */
  void setVehicleCosts(int vehicle, double unused, double overload) {
    cost[basis.slackColumn(vehicle)] = unused;
    cost[basis.overloadColumn(vehicle)] = overload;
  }

  void allowOverload(boolean allowed) {
    overloadAllowed = allowed;
  }

  /** Returns whether it reached the optimum. */
  boolean optimize(StopRule stop) {
    for (int node = 0; node < dual.length; node++) {
      if (node < network.vehicleCount || network.trips[node - network.vehicleCount] > 0) {
        basis.assign(node, basis.column[node], basis.value[node], cost[basis.column[node]]);
      }
    }
    // Costs far apart in size leave noise in the duals, which the method could chase for ever.
    long patience = 100 + 10L * dual.length + network.arcCount / 5;
    priceTolerance = PRICE_TOLERANCE;
    for (long pivots = 1; ; pivots++) {
      basis.computeDuals(dual);
      priceTolerance *= pivots % patience == 0 ? 10 : 1;
      if (priceTolerance > 1 || (pivots % 8 == 0 && stop.shouldStop())) {
        return false;
      }
      int entering = chooseEntering();
      if (entering == NetworkBasis.NONE) {
        return true;
      }
      pivot(entering);
    }
  }

  private int chooseEntering() {
    work += 8L * network.vehicleCount;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      int unused = basis.slackColumn(vehicle);
      int overload = basis.overloadColumn(vehicle);
      double tolerance = priceTolerance * (1 + Math.abs(dual[vehicle]));
      if (cost[unused] - dual[vehicle] < -tolerance && freeDirection[unused] != 0) {
        return unused;
      }
      if (overloadAllowed
          && cost[overload] + dual[vehicle] < -tolerance
          && freeDirection[overload] != 0) {
        return overload;
      }
    }
    return chooseEnteringArc();
  }

  /** The most profitable arc of the next few lines that have one. */
  private int chooseEnteringArc() {
    int[] arcVehicle = network.arcVehicle;
    double[] share = basis.share;
    int best = NetworkBasis.NONE;
    double bestGain = 0;
    int scanned = 0;
    for (int lines = 0;
        lines < network.lineCount && (best == NetworkBasis.NONE || scanned < arcsPerScan);
        lines++) {
      int line = nextLine;
      nextLine = line + 1 == network.lineCount ? 0 : line + 1;
      int first = network.lineStart[line];
      int end = network.lineStart[line + 1];
      if (end - first < 2) {
        continue;
      }
      scanned += end - first;
      double lineDual = lineDual(line);
      double threshold = Math.max(bestGain, priceTolerance * (1 + Math.abs(lineDual)));
      for (int arc = first; arc < end; arc++) {
        double gain =
            (lineDual - cost[arc] + dual[arcVehicle[arc]] * share[arc]) * freeDirection[arc];
        if (gain > threshold) {
          threshold = gain;
          bestGain = gain;
          best = arc;
        }
      }
    }
    work += scanned;
    return best;
  }

  private void pivot(int entering) {
    basis.computeDirection(entering);
    int direction = freeDirection[entering];
    double step = upperBound(entering);
    int leaving = NetworkBasis.NONE;
    for (int i = 0; i < basis.touchedCount; i++) {
      int node = basis.touched[i];
      double rate = direction * basis.change(node);
      double room =
          rate > 0 ? upperBound(basis.column[node]) - basis.value[node] : basis.value[node];
      if (rate != 0 && Math.max(0, room) < step * Math.abs(rate)) {
        step = Math.max(0, room) / Math.abs(rate);
        leaving = node;
      }
    }
    work += 50 + 20L * basis.touchedCount;
    if (step == Double.POSITIVE_INFINITY) {
      // Only rounding can make a column look endlessly profitable; it is not tried again.
      freeDirection[entering] = 0;
      return;
    }
    for (int i = 0; i < basis.touchedCount; i++) {
      int node = basis.touched[i];
      basis.value[node] += direction * step * basis.change(node);
    }
    if (leaving == NetworkBasis.NONE) {
      freeDirection[entering] = (byte) -direction;
      return;
    }
    int left = basis.column[leaving];
    freeDirection[left] =
        (byte) (direction * basis.change(leaving) > 0 && left < network.arcCount ? -1 : 1);
    freeDirection[entering] = 0;
    basis.replace(
        leaving, entering, direction > 0 ? step : upperBound(entering) - step, cost[entering]);
  }

  private double upperBound(int column) {
    if (column < network.arcCount) {
      // A limit that the line's own row implies would only cause pivots that go nowhere.
      int limit = network.arcLimit[column];
      return limit < network.trips[network.arcLine[column]] ? limit : Double.POSITIVE_INFINITY;
    }
    return overloadAllowed || column < basis.overloadColumn(0) ? Double.POSITIVE_INFINITY : 0;
  }

  /** The cost of one more trip of a line that has trips. */
  double lineDual(int line) {
    int arc = basis.column[basis.lineNode(line)];
    return cost[arc] - dual[network.arcVehicle[arc]] * basis.share[arc];
  }

  /** The dual of one unit of a vehicle's time. */
  double timeDual(int vehicle) {
    return Math.max(0, -dual[vehicle]) / Math.max(1, network.budget[vehicle]);
  }

  /** As a share of the vehicle's budget. */
  double overload(int vehicle) {
    return basis.column[vehicle] == basis.overloadColumn(vehicle) ? basis.value[vehicle] : 0;
  }

  /** Trips by arc. */
  double[] flow() {
    double[] flow = new double[network.arcCount];
    for (int arc = 0; arc < flow.length; arc++) {
      flow[arc] = freeDirection[arc] < 0 ? network.arcLimit[arc] : 0;
    }
    for (int node = 0; node < dual.length; node++) {
      int column = basis.column[node];
      if (column < flow.length
          && (node < network.vehicleCount || network.trips[node - network.vehicleCount] > 0)) {
        flow[column] =
            basis.value[node] < NEGLIGIBLE_TRIPS
                ? 0
                : Math.min(network.arcLimit[column], basis.value[node]);
      }
    }
    return flow;
  }

  /** So far, in the unit of {@link WorkMeter}. */
  long work() {
    return work;
  }
}
