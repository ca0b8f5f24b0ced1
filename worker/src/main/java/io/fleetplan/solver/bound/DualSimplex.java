package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;
import java.util.Arrays;

/**
 * The linear relaxation of a node, solved again after each branch by dual simplex steps. It only
 * proposes prices and a fractional flow: {@link PriceProof} decides what they prove.
 *
 * <p>Values are counted from the variables' lower ends.
 */
final class DualSimplex {
  static final int NONE = -1;
  private static final double TOLERANCE = 1e-9;

  final Basis basis;

  /** By vehicle. */
  final double[] price;

  /** By variable: 0 or the whole range outside the basis, and 0 inside it. */
  final int[] rest;

  final double[] keyValue;
  final double[] extraValue;
  final boolean[] isBasic;

  private final Domain domain;
  private final Network network;
  private final Meter meter;
  final PivotRow row;

  /** By variable; arcs' costs are nudged apart, since ties make the steps stall. */
  private final double[] cost;

  private final double[] usualTime;
  private final long[] openTrips;
  private final long[] openTime;
  private final double[] byVehicle;
  private double restCost;
  private double objective;

  DualSimplex(Domain domain, Meter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.meter = meter;
    int vehicles = network.vehicleCount;
    basis = new Basis(network);
    price = new double[vehicles];
    rest = new int[basis.idleOf(vehicles)];
    isBasic = new boolean[rest.length];
    cost = new double[rest.length];
    keyValue = new double[network.lineCount];
    extraValue = new double[vehicles];
    usualTime = new double[vehicles];
    openTrips = new long[network.lineCount];
    openTime = new long[vehicles];
    byVehicle = new double[vehicles];
    row = new PivotRow(domain, this, cost, meter);
    Arrays.fill(usualTime, 1);
    double nudge = 1e-4 / (1 + Arrays.stream(network.trips).asLongStream().sum());
    for (int arc = 0; arc < network.arcCount; arc++) {
      int vehicle = network.arcVehicle[arc];
      cost[arc] = network.arcCost[arc] + nudge * ((arc * 0.6180339887498949) % 1);
      usualTime[vehicle] += (double) network.arcTime[arc] / arcCountOf(vehicle);
      meter.spend(10);
    }
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      cost[domain.switchOf(vehicle)] = (double) network.fixedCost[vehicle];
    }
    reset();
  }

  /** The cost of the current solution beyond the domain's forced cost. */
  double objective() {
    return objective;
  }

  void saveBasis(int[] into) {
    System.arraycopy(basis.key, 0, into, 0, basis.key.length);
    System.arraycopy(basis.extra, 0, into, basis.key.length, basis.extra.length);
  }

  void restoreBasis(int[] from) {
    markBasic(false);
    System.arraycopy(from, 0, basis.key, 0, basis.key.length);
    System.arraycopy(from, basis.key.length, basis.extra, 0, basis.extra.length);
    markBasic(true);
    reprice();
  }

  /** Takes in the domain's ranges: each variable outside the basis goes to its cheaper end. */
  void load() {
    System.arraycopy(domain.unplaced, 0, openTrips, 0, openTrips.length);
    restCost = 0;
    for (int vehicle = 0; vehicle < price.length; vehicle++) {
      int open = domain.switchOf(vehicle);
      openTime[vehicle] = domain.room[vehicle] - (1 - domain.lower[open]) * network.budget[vehicle];
      place(open, cost[open] - price[vehicle] * network.budget[vehicle]);
    }
    FreeArcs free = domain.byLine;
    for (int line = 0; line < openTrips.length; line++) {
      if (free.count(line) > 0) {
        double linePrice = pricedCost(basis.key[line]);
        for (int at = free.start[line]; at < free.end[line]; at++) {
          place(free.arcs[at], pricedCost(free.arcs[at]) - linePrice);
        }
      }
      meter.spend(2 + 3L * free.count(line));
    }
    solveValues();
  }

  /** Sets {@link #row} to the basic variable furthest out of its range; false if there is none. */
  boolean chooseLeaving() {
    int leaving = NONE;
    double leavingExcess = 0;
    double worst = TOLERANCE;
    for (int line = 0; line < keyValue.length; line++) {
      int key = basis.key[line];
      double excess = key == NONE ? 0 : excess(keyValue[line], domain.range(key));
      if (Math.abs(excess) > worst) {
        worst = Math.abs(excess);
        leaving = key;
        leavingExcess = excess;
      }
    }
    for (int at = 0; at < extraValue.length; at++) {
      int variable = basis.extra[at];
      int idleVehicle = variable - basis.idleOf(0);
      boolean isIdle = idleVehicle >= 0;
      double excess =
          isIdle ? Math.min(0, extraValue[at]) : excess(extraValue[at], domain.range(variable));
      double inTrips = Math.abs(excess) / (isIdle ? usualTime[idleVehicle] : 1);
      if (inTrips > worst) {
        worst = inTrips;
        leaving = variable;
        leavingExcess = excess;
      }
    }
    meter.spend(2L * (keyValue.length + extraValue.length));
    if (leaving != NONE) {
      row.aim(leaving, leavingExcess);
    }
    return leaving != NONE;
  }

  /** Carries out the step that {@link #row} has found. */
  void pivot() {
    for (int at = 0; at < row.flipCount; at++) {
      int variable = row.flips[at];
      shift(variable, rest[variable] == 0 ? domain.range(variable) : -rest[variable]);
    }
    shift(row.entering, -rest[row.entering]);
    if (row.excess > 0) {
      shift(row.leaving, domain.range(row.leaving));
    }
    isBasic[row.leaving] = false;
    isBasic[row.entering] = true;
    basis.exchange(row.leaving, row.entering);
    if (reprice()) {
      solveValues();
    } else {
      load();
    }
  }

  double pricedCost(int arc) {
    return cost[arc] + price[network.arcVehicle[arc]] * network.arcTime[arc];
  }

  private static double excess(double value, int range) {
    return value < 0 ? value : value > range ? value - range : 0;
  }

  private int arcCountOf(int vehicle) {
    return network.vehicleStart[vehicle + 1] - network.vehicleStart[vehicle];
  }

  /** The basis of free time and cheapest arcs, which is never singular. */
  private void reset() {
    Arrays.fill(isBasic, false);
    for (int line = 0; line < network.lineCount; line++) {
      int cheapest = NONE;
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        boolean better = cheapest == NONE || domain.upper[cheapest] == 0;
        if (better || (domain.upper[arc] > 0 && cost[arc] < cost[cheapest])) {
          cheapest = arc;
        }
        meter.spend(2);
      }
      basis.key[line] = cheapest;
    }
    Arrays.setAll(basis.extra, basis::idleOf);
    markBasic(true);
    reprice();
  }

  private void markBasic(boolean basic) {
    for (int key : basis.key) {
      if (key != NONE) {
        isBasic[key] = basic;
      }
    }
    for (int variable : basis.extra) {
      isBasic[variable] = basic;
    }
  }

  /** False if rounding had made the basis singular, so that it was given up. */
  private boolean reprice() {
    meter.spend(20L * price.length);
    if (!basis.factor()) {
      reset();
      return false;
    }
    for (int at = 0; at < price.length; at++) {
      byVehicle[at] = -costOverKey(at);
    }
    basis.solvePrices(byVehicle, price);
    return true;
  }

  private double costOverKey(int at) {
    int line = basis.lineOfExtra(at);
    return cost[basis.extra[at]] - (line == NONE ? 0 : cost[basis.key[line]]);
  }

  private void place(int variable, double reducedCost) {
    rest[variable] = 0;
    if (reducedCost < 0 && !isBasic[variable]) {
      shift(variable, domain.range(variable));
    }
  }

  private void shift(int variable, int by) {
    if (by == 0) {
      return;
    }
    rest[variable] += by;
    restCost += by * cost[variable];
    if (variable < network.arcCount) {
      openTrips[network.arcLine[variable]] -= by;
      openTime[network.arcVehicle[variable]] -= by * network.arcTime[variable];
    } else {
      openTime[variable - network.arcCount] += by * network.budget[variable - network.arcCount];
    }
  }

  private void solveValues() {
    objective = restCost;
    for (int vehicle = 0; vehicle < price.length; vehicle++) {
      byVehicle[vehicle] = (double) openTime[vehicle];
    }
    for (int line = 0; line < keyValue.length; line++) {
      keyValue[line] = (double) openTrips[line];
      if (openTrips[line] != 0) {
        int key = basis.key[line];
        byVehicle[network.arcVehicle[key]] -= keyValue[line] * network.arcTime[key];
        objective += keyValue[line] * cost[key];
      }
    }
    basis.solveValues(byVehicle, extraValue);
    for (int at = 0; at < extraValue.length; at++) {
      objective += extraValue[at] * costOverKey(at);
      if (basis.lineOfExtra(at) != NONE) {
        keyValue[basis.lineOfExtra(at)] -= extraValue[at];
      }
    }
    meter.spend(2L * keyValue.length + 8L * extraValue.length);
  }
}
