package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.search.WorkMeter;

/** The ratio test: the cheapest way to push one basic variable by a given amount. */
final class PivotRow {
  private static final double CANCELLATION = 1e-9;

  int leaving;

  /** How far the leaving variable has to fall; negative if it has to rise. */
  double excess;

  /** The variable that takes its place; {@link Columns#NONE} if nothing can push it so far. */
  int entering;

  /** Variables that go to the other end of their range on the way; few, as each takes a scan. */
  final int[] flips = new int[16];

  int flipCount;

  /** How far the duals move, and what that adds to the objective. */
  double step;

  double gain;

  /** What the objective would gain for each further unit of step. */
  double slope;

  /** By vehicle: the fall of its dual for each unit of step. */
  final double[] dualFall;

  /** If the leaving variable is a key: its line, whose dual moves as well. */
  int keyLine;

  private final Domain domain;
  private final Columns columns;
  private final DualSimplex simplex;
  private final WorkMeter meter;
  private final double[] bySlot;

  /** By line: whether its key moves time that counts, so that all its arcs push. */
  private final boolean[] isScanned;

  private final int[] candidates;
  private final double[] push;
  private final double[] ratio;
  private int count;

  PivotRow(Domain domain, DualSimplex simplex, WorkMeter meter) {
    this.domain = domain;
    this.columns = simplex.columns;
    this.simplex = simplex;
    this.meter = meter;
    dualFall = new double[columns.vehicleCount];
    bySlot = new double[columns.vehicleCount];
    isScanned = new boolean[columns.lineCount];

    candidates = new int[columns.count()];
    push = new double[columns.count()];
    ratio = new double[columns.count()];
    meter.spend(5L * columns.count());
  }

  void aim(int variable, double by) {
    leaving = variable;
    excess = by;
    double sign = Math.signum(by);
    KeyBasis basis = simplex.basis;
    keyLine = basis.isKey(variable) ? columns.line[variable] : Columns.NONE;
    for (int at = 0; at < bySlot.length; at++) {
      boolean sharesLine = keyLine != Columns.NONE && basis.lineOfExtra(at) == keyLine;
      bySlot[at] = sharesLine ? -sign : basis.extra[at] == variable ? sign : 0;
    }
    basis.solveDuals(bySlot, dualFall);
    count = 0;
    collectByLine(sign);
    collectByVehicle();
    walk();
  }

  private void collectByLine(double sign) {
    FreeArcs free = domain.byLine;
    for (int line = 0; line < columns.lineCount; line++) {
      if (free.count(line) == 0) {
        continue;
      }
      int key = simplex.basis.key[line];
      double ownPush = line == keyLine ? sign : 0;
      isScanned[line] = timePush(key) != 0 || ownPush != 0 || line == columns.lineCount - 1;
      if (isScanned[line]) {
        double keyPush = timePush(key) - ownPush;
        double noise = CANCELLATION * (Math.abs(timePush(key)) + Math.abs(ownPush));
        for (int at = free.start[line]; at < free.end[line]; at++) {
          consider(free.arcs[at], timePush(free.arcs[at]) - keyPush, noise, key);
        }
        meter.spend(8L * free.count(line));
      }
    }
    meter.spend(4L * columns.lineCount + 15L * columns.vehicleCount);
  }

  private void collectByVehicle() {
    FreeArcs free = domain.byVehicle;
    for (int vehicle = 0; vehicle < dualFall.length; vehicle++) {
      if (dualFall[vehicle] == 0) {
        continue;
      }
      if (dualFall[vehicle] > 0 && !simplex.isBasic[columns.firstSlack + vehicle]) {
        add(columns.firstSlack + vehicle, dualFall[vehicle], simplex.timeDual[vehicle]);
      }
      for (int at = free.start[vehicle]; at < free.end[vehicle]; at++) {
        int arc = free.arcs[at];
        if (!isScanned[columns.line[arc]]) {
          consider(arc, timePush(arc), 0, simplex.basis.key[columns.line[arc]]);
        }
      }
      meter.spend(5L * free.count(vehicle));
    }
  }

  private double timePush(int variable) {
    return dualFall[columns.vehicle[variable]] * columns.time[variable];
  }

  private void consider(int variable, double itsPush, double noise, int key) {
    if ((simplex.rest[variable] == 0 ? itsPush : -itsPush) > noise && !simplex.isBasic[variable]) {
      add(variable, itsPush, simplex.pricedCost(variable) - simplex.pricedCost(key));
    }
  }

  private void add(int variable, double variablePush, double reducedCost) {
    candidates[count] = variable;
    push[count] = Math.abs(variablePush);
    double steps = reducedCost / variablePush;
    ratio[count++] = steps > 0 ? steps : 0;
  }

  /** Passes the candidates in order of ratio, until one has the range to finish the push. */
  private void walk() {
    entering = Columns.NONE;
    flipCount = 0;
    step = 0;
    gain = 0;
    slope = Math.abs(excess);
    while (count > 0) {
      int nearest = 0;
      for (int at = 1; at < count; at++) {
        if (ratio[at] < ratio[nearest]) {
          nearest = at;
        }
      }
      meter.spend(10 + 2L * count);
      int variable = candidates[nearest];
      gain += slope * (ratio[nearest] - step);
      step = ratio[nearest];
      double reach = push[nearest] * simplex.range(variable);
      if (reach >= slope - CANCELLATION * Math.abs(excess) || flipCount == flips.length) {
        entering = variable;
        return;
      }
      slope -= reach;
      flips[flipCount++] = variable;
      count--;
      candidates[nearest] = candidates[count];
      push[nearest] = push[count];
      ratio[nearest] = ratio[count];
    }
  }
}
