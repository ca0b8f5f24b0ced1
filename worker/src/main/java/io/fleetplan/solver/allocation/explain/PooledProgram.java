package io.fleetplan.solver.allocation.explain;

import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A linear program in the caller's units, in which trips may be split and a pool of vehicles has
 * one budget: {@code min sum cost * x}, with each line's trips served and {@code sum time * x <=
 * budget} for each pool.
 */
final class PooledProgram {
  /** The network's whole units in the largest sum of times, and of costs. */
  private static final double UNITS = 0x1p60;

  /** A budget is raised by this share, so that what fits exactly still fits. */
  static final double ROUNDING = 1e-9;

  /** A way to run up to {@code limit} trips of a line. The limit may exceed the line's trips. */
  record Arc(int line, int pool, double time, double cost, long limit) {}

  /** The cheapest split trips or, if none fit, those that overload the pools least. */
  final class Solution {
    final Relaxation relaxation;

    private Solution(Relaxation relaxation) {
      this.relaxation = relaxation;
    }

    double trips(int arc) {
      return place[arc] < 0 ? 0 : relaxation.flow[place[arc]];
    }

    double timeDual(int pool) {
      return relaxation.timeDual[pool] * costUnit / timeUnit[pool];
    }

    /** No split trips cost less. */
    double bound() {
      return baseCost + relaxation.bound * costUnit;
    }
  }

  final List<Arc> arcs = new ArrayList<>();

  private final int[] trips;
  private final double[] timeUnit;
  private double costUnit;

  /** Of each line's trips at its cheapest cost, which the network's costs leave out. */
  private double baseCost;

  /** By arc: its index in the network, or -1. */
  private int[] place = new int[0];

  PooledProgram(int[] trips, int pools) {
    this.trips = trips;
    timeUnit = new double[pools];
  }

  /** Once all arcs have been added. Throws {@link Stopped}. */
  Solution solve(double[] budgets, StopRule stop) {
    Network network = network(budgets, stop);
    Stopped.throwIf(stop);
    Relaxation relaxation = new LinearProgram(network, pool -> timeUnit[pool]).solve(stop);
    Stopped.throwIf(stop);
    return new Solution(relaxation);
  }

  private Network network(double[] budgets, StopRule stop) {
    double[] cheapest = chooseUnits(stop);
    int[] next = new int[trips.length + 1];
    arcs.forEach(arc -> next[arc.line() + 1] += usable(arc) > 0 ? 1 : 0);
    for (int line = 0; line < trips.length; line++) {
      next[line + 1] += next[line];
    }
    int count = next[trips.length];
    int[] line = new int[count];
    int[] pool = new int[count];
    long[] time = new long[count];
    long[] cost = new long[count];
    int[] limit = new int[count];
    place = new int[arcs.size()];
    for (int index = 0; index < place.length; index++) {
      Stopped.throwAtTimes(index, stop);
      Arc arc = arcs.get(index);
      int at = usable(arc) > 0 ? next[arc.line()]++ : -1;
      place[index] = at;
      if (at >= 0) {
        line[at] = arc.line();
        pool[at] = arc.pool();
        time[at] = (long) (arc.time() / timeUnit[arc.pool()]);
        cost[at] = (long) ((arc.cost() - cheapest[arc.line()]) / costUnit);
        limit[at] = usable(arc);
      }
    }
    long[] budget = new long[budgets.length];
    Arrays.setAll(
        budget,
        each ->
            (long)
                Math.min(2 * UNITS, Math.max(0, budgets[each]) * (1 + ROUNDING) / timeUnit[each]));

    return new Network(trips, budget, new long[budget.length], line, pool, time, cost, limit);
  }

  /** Returns each line's cheapest cost. */
  private double[] chooseUnits(StopRule stop) {
    double[] cheapest = new double[trips.length];
    Arrays.setAll(cheapest, line -> trips[line] == 0 ? 0 : Double.MAX_VALUE);
    arcs.forEach(arc -> cheapest[arc.line()] = Math.min(cheapest[arc.line()], arc.cost()));
    Arrays.fill(timeUnit, Double.MIN_NORMAL);
    costUnit = Double.MIN_NORMAL;
    for (int index = 0; index < arcs.size(); index++) {
      Stopped.throwAtTimes(index, stop);
      Arc arc = arcs.get(index);
      timeUnit[arc.pool()] += usable(arc) * (arc.time() / UNITS);
      costUnit += usable(arc) * ((arc.cost() - cheapest[arc.line()]) / UNITS);
    }
    baseCost = 0;
    for (int line = 0; line < trips.length; line++) {
      baseCost += trips[line] * cheapest[line];
    }
    return cheapest;
  }

  private int usable(Arc arc) {
    return (int) Math.min(arc.limit(), trips[arc.line()]);
  }
}
