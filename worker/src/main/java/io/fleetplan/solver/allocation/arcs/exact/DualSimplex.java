package io.fleetplan.solver.allocation.arcs.exact;

import static io.fleetplan.solver.allocation.arcs.exact.Columns.NONE;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The linear relaxation of a node, solved again after each branch by dual simplex steps. It only
 * proposes duals and a fractional flow: {@link DualCertificate} decides what they prove.
 *
 * <p>Values are counted from the variables' lower ends.
 */
final class DualSimplex {
  private static final double TOLERANCE = 1e-9;

  final Columns columns;
  final KeyBasis basis;
  final PivotRow row;

  /** By vehicle. */
  final double[] timeDual;

  /** By variable: 0 or the whole range outside the basis, and 0 inside it. */
  final int[] rest;

  final boolean[] isBasic;
  final double[] keyValue;
  final double[] extraValue;

  private final Domain domain;
  private final WorkMeter meter;
  private final double[] cost;

  /** By vehicle: about the trips in a unit of its time, to compare overloads with other faults. */
  private final double[] tripsPerTime;

  // What the variables outside the basis leave to those in it.
  private final long[] openTrips;
  private final long[] openTime;

  private final double[] byVehicle;
  private double restCost;
  private double objective;

  DualSimplex(Domain domain, double[] startDual, WorkMeter meter) {
    this.domain = domain;
    this.meter = meter;
    columns = new Columns(domain, startDual, meter);
    cost = columns.perturbedCost;
    basis = new KeyBasis(columns);
    timeDual = startDual.clone();
    rest = new int[columns.count()];
    isBasic = new boolean[columns.count()];
    keyValue = new double[columns.lineCount];
    extraValue = new double[columns.vehicleCount];
    openTrips = new long[columns.lineCount];
    openTime = new long[columns.vehicleCount];
    byVehicle = new double[columns.vehicleCount];
    row = new PivotRow(domain, this, meter);
    tripsPerTime = new double[columns.vehicleCount];
    for (int arc = 0; arc < domain.network.arcCount; arc++) {
      byVehicle[columns.vehicle[arc]] += (double) columns.time[arc];
      meter.spend(2);
    }
    Arrays.setAll(tripsPerTime, at -> (domain.byVehicle.count(at) + 1) / (byVehicle[at] + 1));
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
    meter.spend(6L * from.length);
    reprice();
  }

  /** Takes in the domain's ranges: each variable outside the basis goes to its cheaper end. */
  void load() {
    System.arraycopy(domain.unplaced, 0, openTrips, 0, openTrips.length);
    restCost = 0;
    for (int vehicle = 0; vehicle < openTime.length; vehicle++) {
      openTime[vehicle] = domain.openRoom(vehicle);
    }
    FreeArcs free = domain.byLine;
    for (int line = 0; line < openTrips.length; line++) {
      if (free.count(line) > 0) {
        double lineDual = pricedCost(basis.key[line]);
        for (int at = free.start[line]; at < free.end[line]; at++) {
          int variable = free.arcs[at];
          rest[variable] = 0;
          if (pricedCost(variable) < lineDual && !isBasic[variable]) {
            shift(variable, domain.range(variable));
          }
        }
      }
      meter.spend(3 + 4L * free.count(line));
    }
    solveValues();
  }

  /** Aims {@link #row} at the basic variable furthest out of its range; false if there is none. */
  boolean chooseLeaving() {
    int leaving = NONE;
    double leavingExcess = 0;
    double worst = TOLERANCE;
    for (int at = 0; at < keyValue.length + extraValue.length; at++) {
      boolean isKey = at < keyValue.length;
      int variable = isKey ? basis.key[at] : basis.extra[at - keyValue.length];
      double value = isKey ? keyValue[at] : extraValue[at - keyValue.length];
      if (value == 0) {
        continue;
      }
      double excess = value < 0 ? value : Math.max(0, value - range(variable));
      boolean isTime = variable >= columns.firstSlack;
      double size = Math.abs(excess) * (isTime ? tripsPerTime[columns.vehicle[variable]] : 1);
      if (size > worst) {
        worst = size;
        leaving = variable;
        leavingExcess = excess;
      }
    }
    meter.spend(3L * (keyValue.length + extraValue.length));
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
    if (row.excess > 0 && row.leaving < columns.firstSlack) {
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

  double range(int variable) {
    if (variable < columns.firstSlack) {
      return domain.range(variable);
    }
    return columns.isSlack(variable) ? Double.POSITIVE_INFINITY : 0;
  }

  double pricedCost(int variable) {
    return cost[variable] + timeDual[columns.vehicle[variable]] * columns.time[variable];
  }

  /** The basis of the artificials and the cheapest arcs at their duals, which is never singular. */
  private void reset() {
    Arrays.fill(isBasic, false);
    Arrays.setAll(basis.extra, at -> columns.firstArtificial + at);
    Arrays.setAll(timeDual, at -> -cost[columns.firstArtificial + at]);
    int[] start = domain.byLine.start;
    for (int line = 0; line < columns.lineCount; line++) {
      int cheapest = NONE;
      for (int arc = start[line]; arc < start[line + 1]; arc++) {
        cheapest = cheapest == NONE || pricedCost(arc) < pricedCost(cheapest) ? arc : cheapest;
      }
      meter.spend(4L * (start[line + 1] - start[line]));
      basis.key[line] = cheapest;
    }
    basis.key[columns.lineCount - 1] = domain.closedCountVariable();
    markBasic(true);
    basis.factor();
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
    meter.spend(40L * timeDual.length);
    if (!basis.factor()) {
      reset();
      return false;
    }
    for (int at = 0; at < timeDual.length; at++) {
      byVehicle[at] = -costOverKey(at);
    }
    basis.solveDuals(byVehicle, timeDual);
    return true;
  }

  private double costOverKey(int at) {
    int line = basis.lineOfExtra(at);
    return cost[basis.extra[at]] - (line == NONE ? 0 : cost[basis.key[line]]);
  }

  private void shift(int variable, int by) {
    if (by != 0) {
      rest[variable] += by;
      restCost += by * cost[variable];
      openTrips[columns.line[variable]] -= by;
      openTime[columns.vehicle[variable]] -= by * columns.time[variable];
    }
  }

  private void solveValues() {
    objective = restCost;
    for (int vehicle = 0; vehicle < timeDual.length; vehicle++) {
      byVehicle[vehicle] = (double) openTime[vehicle];
    }
    for (int line = 0; line < keyValue.length; line++) {
      keyValue[line] = (double) openTrips[line];
      if (openTrips[line] != 0) {
        int key = basis.key[line];
        byVehicle[columns.vehicle[key]] -= keyValue[line] * columns.time[key];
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
    meter.spend(4L * keyValue.length + 16L * extraValue.length);
  }
}
