package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.search.WorkMeter;

/**
 * What any duals of time prove about a node, with rounding errors counted against the claim.
 *
 * <p>The bound is reckoned from a whole-number point near the fractional flow. That point's cost
 * and its misfit to each rule are exact, so only small corrections are left to floating point.
 */
final class DualCertificate {
  /** By variable, in the domain's range. */
  final int[] point;

  private final Domain domain;
  private final Columns columns;
  private final DualSimplex simplex;
  private final WorkMeter meter;
  private final double[] timeDual;
  private final long[] slack;

  /** Variables that are certain to cost something away from one end, and the least for a unit. */
  private final int[] costly;

  private final double[] unitCost;
  private int costlyCount;

  private long pointCost;
  private double correction;
  private double magnitude;
  private boolean pointIsValid;

  DualCertificate(Domain domain, DualSimplex simplex, WorkMeter meter) {
    this.domain = domain;
    this.columns = simplex.columns;
    this.simplex = simplex;
    this.meter = meter;
    point = new int[domain.lower.length];
    timeDual = new double[columns.vehicleCount];
    slack = new long[columns.vehicleCount];
    costly = new int[point.length];
    unitCost = new double[point.length];
  }

  /** Evaluates the simplex's duals, moved this far along its pivot row. */
  void evaluate(double step) {
    roundBasicValues();
    pointCost = domain.forcedCost();
    correction = 0;
    magnitude = 0;
    costlyCount = 0;
    pointIsValid = true;
    for (int vehicle = 0; vehicle < timeDual.length; vehicle++) {
      double moved =
          simplex.timeDual[vehicle] - (step == 0 ? 0 : step * simplex.row.dualFall[vehicle]);
      timeDual[vehicle] = moved > 0 ? moved : 0;
      slack[vehicle] = domain.openRoom(vehicle);
    }
    for (int line = 0; line < columns.lineCount; line++) {
      if (domain.byLine.count(line) > 0) {
        addLine(line, line == simplex.row.keyLine ? Math.copySign(step, simplex.row.excess) : 0);
      }
      meter.spend(4 + 12L * domain.byLine.count(line));
    }
    for (int vehicle = 0; vehicle < timeDual.length; vehicle++) {
      add(-timeDual[vehicle] * slack[vehicle]);
      pointIsValid &= slack[vehicle] >= 0;
    }
    int terms = domain.freeArcCount() + 4 * columns.lineCount + 2 * columns.vehicleCount;
    correction -= magnitude * Rounding.ERROR * terms;
    if (!Double.isFinite(correction)) {
      correction = (double) -Long.MAX_VALUE;
      costlyCount = 0;
    }
    meter.spend(20 + 15L * timeDual.length);
  }

  /** No flow of the node costs less. */
  long bound() {
    return Rounding.ceilingOfSum(pointCost, correction);
  }

  /** Offers the point, if it is a valid flow that improves on the incumbent. */
  void offerPoint(Incumbent incumbent) {
    if (pointIsValid && pointCost < incumbent.costToBeat()) {
      for (int arc = 0; arc < domain.network.arcCount; arc++) {
        point[arc] = domain.range(arc) == 0 ? domain.lower[arc] : point[arc];
      }
      meter.spend(6L * domain.network.arcCount);
      incumbent.offer(point);
    }
  }

  /**
   * A variable that is to blame if the point is not a valid flow at its cost, or {@link
   * Columns#NONE}: the switch of a closed vehicle in use, or an overloaded vehicle's longest trip.
   */
  int culprit() {
    FreeArcs free = domain.byVehicle;
    for (int vehicle = 0; vehicle < timeDual.length; vehicle++) {
      int longest = Columns.NONE;
      for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
        int arc = free.arcs[at];
        if (point[arc] > domain.lower[arc]
            && (longest == Columns.NONE || columns.time[arc] > columns.time[longest])) {
          longest = arc;
        }
      }
      meter.spend(3L * free.count(vehicle));
      int open = domain.switchOf(vehicle);
      if (longest != Columns.NONE && domain.range(open) > 0 && point[open] == 0) {
        return open;
      } else if (longest != Columns.NONE && slack[vehicle] < 0) {
        return longest;
      }
    }
    return Columns.NONE;
  }

  /** Cuts from each range the part that would lift the bound over the cutoff. */
  void narrow(long cutoff) {
    double headroom = Rounding.headroom(cutoff, pointCost, correction);
    for (int at = 0; at < costlyCount; at++) {
      domain.limitByCost(costly[at], unitCost[at], headroom);
    }
    meter.spend(2L * costlyCount);
  }

  private void roundBasicValues() {
    for (int line = 0; line < columns.lineCount; line++) {
      round(simplex.basis.key[line], simplex.keyValue[line]);
    }
    for (int at = 0; at < timeDual.length; at++) {
      round(simplex.basis.extra[at], simplex.extraValue[at]);
    }
  }

  private void round(int variable, double value) {
    if (variable >= 0 && variable < point.length) {
      int nearest = Math.max(0, Math.min(domain.range(variable), (int) (value + 0.5)));
      point[variable] = domain.lower[variable] + nearest;
    }
  }

  /** The line's dual is that of its key plus the shift, and is never itself rounded. */
  private void addLine(int line, double shift) {
    int key = simplex.basis.key[line];
    double keyWorth = timeDual[columns.vehicle[key]] * columns.time[key];
    long unplaced = domain.unplaced[line];
    FreeArcs free = domain.byLine;
    for (int at = free.start[line]; at < free.end[line]; at++) {
      int arc = free.arcs[at];
      double dearer = (double) (columns.cost[arc] - columns.cost[key]);
      double worth = timeDual[columns.vehicle[arc]] * columns.time[arc];
      double size =
          Math.abs(dearer)
              + Math.abs(shift)
              + (arc == key ? 0 : Math.abs(worth) + Math.abs(keyWorth));
      int above = addVariable(arc, dearer + (worth - keyWorth) - shift, size);
      unplaced -= above;
      pointCost += above * columns.cost[arc];
      slack[columns.vehicle[arc]] -= above * columns.time[arc];
    }
    if (unplaced != 0) {
      pointIsValid &= line == domain.network.lineCount;
      add((double) unplaced * columns.cost[key]);
      add(unplaced * keyWorth);
      add(unplaced * shift);
    }
  }

  /** Places the variable, adds the most that moving it could save, and returns how high it is. */
  private int addVariable(int variable, double reducedCost, double size) {
    int range = domain.range(variable);
    double least = reducedCost - Rounding.ERROR * size;
    double most = reducedCost + Rounding.ERROR * size;
    int above =
        simplex.isBasic[variable]
            ? point[variable] - domain.lower[variable]
            : simplex.rest[variable];
    point[variable] = domain.lower[variable] + above;
    if (!(most <= 0) && above > 0) {
      add(-most * above);
    }
    if (!(least >= 0) && above < range) {
      add(least * (range - above));
    }
    if (least > 0 || most < 0) {
      costly[costlyCount] = variable;
      unitCost[costlyCount++] = least > 0 ? least : most;
    }
    return above;
  }

  private void add(double term) {
    correction += term;
    magnitude += Math.abs(term);
  }
}
