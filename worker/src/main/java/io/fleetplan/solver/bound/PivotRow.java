package io.fleetplan.solver.bound;

import io.fleetplan.solver.network.Network;

/** The ratio test: the cheapest way to push one basic variable by a given amount. */
final class PivotRow {
  private static final double CANCELLATION = 1e-9;

  int leaving;

  /** How far the leaving variable has to fall; negative if it has to rise. */
  double excess;

  /** The variable that takes its place; {@link DualSimplex#NONE} if nothing can push it so far. */
  int entering;

  /** Variables that go to the other end of their range on the way. */
  final int[] flips;

  int flipCount;

  /** How far the prices move, and what that adds to the objective. */
  double step;

  double gain;

  /** What the objective would gain for each further unit of step. */
  double slope;

  /** By vehicle: the fall of its price for each unit of step. */
  final double[] priceFall;

  /** If the leaving variable is a key: its line, whose price moves as well. */
  int keyLine;

  private final Domain domain;
  private final Network network;
  private final DualSimplex simplex;
  private final double[] cost;
  private final Meter meter;
  private final double[] bySlot;

  private final int[] candidates;
  private final double[] push;
  private final double[] ratio;
  private int count;

  PivotRow(Domain domain, DualSimplex simplex, double[] cost, Meter meter) {
    this.domain = domain;
    this.network = domain.network;
    this.simplex = simplex;
    this.cost = cost;
    this.meter = meter;
    priceFall = new double[network.vehicleCount];
    bySlot = new double[network.vehicleCount];
    flips = new int[cost.length];
    candidates = new int[cost.length];
    push = new double[cost.length];
    ratio = new double[cost.length];
  }

  void aim(int variable, double by) {
    leaving = variable;
    excess = by;
    double sign = Math.signum(by);
    Basis basis = simplex.basis;
    boolean isKey = variable < network.arcCount && basis.key[network.arcLine[variable]] == variable;
    keyLine = isKey ? network.arcLine[variable] : DualSimplex.NONE;
    for (int at = 0; at < bySlot.length; at++) {
      boolean sharesLine = isKey && basis.lineOfExtra(at) == keyLine;
      bySlot[at] = sharesLine ? -sign : basis.extra[at] == variable ? sign : 0;
    }
    basis.solvePrices(bySlot, priceFall);
    count = 0;
    collectArcs(sign);
    collectVehicles();
    walk();
  }

  private void collectArcs(double sign) {
    FreeArcs free = domain.byLine;
    for (int line = 0; line < network.lineCount; line++) {
      meter.spend(1 + 3L * free.count(line));
      if (free.count(line) == 0) {
        continue;
      }
      int key = simplex.basis.key[line];
      double keyPush = timePush(key) - (line == keyLine ? sign : 0);
      double noise = CANCELLATION * (Math.abs(timePush(key)) + (line == keyLine ? 1 : 0));
      double linePrice = simplex.pricedCost(key);
      for (int at = free.start[line]; at < free.end[line]; at++) {
        int arc = free.arcs[at];
        double arcPush = timePush(arc) - keyPush;
        if ((simplex.rest[arc] == 0 ? arcPush : -arcPush) > noise && !simplex.isBasic[arc]) {
          add(arc, arcPush, simplex.pricedCost(arc) - linePrice);
        }
      }
    }
  }

  private double timePush(int arc) {
    return priceFall[network.arcVehicle[arc]] * network.arcTime[arc];
  }

  private void collectVehicles() {
    for (int vehicle = 0; vehicle < priceFall.length; vehicle++) {
      int idle = simplex.basis.idleOf(vehicle);
      if (priceFall[vehicle] > 0 && !simplex.isBasic[idle]) {
        add(idle, priceFall[vehicle], simplex.price[vehicle]);
      }
      int open = domain.switchOf(vehicle);
      if (domain.range(open) > 0 && !simplex.isBasic[open]) {
        double budget = (double) network.budget[vehicle];
        double openPush = -priceFall[vehicle] * budget;
        if ((simplex.rest[open] == 0 ? openPush : -openPush) > 0) {
          add(open, openPush, cost[open] - simplex.price[vehicle] * budget);
        }
      }
    }
    meter.spend(10L * priceFall.length);
  }

  private void add(int variable, double variablePush, double reducedCost) {
    candidates[count] = variable;
    push[count] = Math.abs(variablePush);
    double steps = reducedCost / variablePush;
    ratio[count++] = steps > 0 ? steps : 0;
  }

  /** Passes the candidates in order of ratio, until one has the range to finish the push. */
  private void walk() {
    entering = DualSimplex.NONE;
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
      if (variable >= simplex.basis.idleOf(0)
          || push[nearest] * domain.range(variable) >= slope - CANCELLATION * Math.abs(excess)) {
        entering = variable;
        return;
      }
      slope -= push[nearest] * domain.range(variable);
      flips[flipCount++] = variable;
      count--;
      candidates[nearest] = candidates[count];
      push[nearest] = push[count];
      ratio[nearest] = ratio[count];
    }
  }
}
