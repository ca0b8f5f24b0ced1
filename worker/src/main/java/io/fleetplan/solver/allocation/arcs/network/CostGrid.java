package io.fleetplan.solver.allocation.arcs.network;

import io.fleetplan.solver.math.CommonUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/**
 * A network's costs as whole numbers. Each line's cheapest arc counts as free, which keeps the
 * numbers small and their common unit large.
 */
final class CostGrid {
  final long[] arcCost;
  final long[] fixedCost;

  /** Whether the costs lie on the grid; if not, they are rounded down to a very fine one. */
  final boolean exact;

  private double factor;
  private long divisor = 1;

  /**
   * Chooses the grid and puts the costs on it.
   *
   * @param cheapest by line, the least cost of its arcs; rewritten without its rounding error
   */
  CostGrid(ArcList arcs, double[] cheapest, double[] fixed) {
    arcCost = new long[arcs.count];
    fixedCost = new long[fixed.length];
    double[] values = new double[arcs.count + 2 * fixed.length];
    double mostCost = 0;
    for (int arc = 0; arc < arcs.count; arc++) {
      values[arc] = arcs.cost[arc];
      mostCost += arcs.limit[arc] * (arcs.netCost(arc) - cheapest[arcs.line[arc]]);
    }
    for (int vehicle = 0; vehicle < fixed.length; vehicle++) {
      values[arcs.count + vehicle] = fixed[vehicle];
      mostCost += fixed[vehicle];
    }
    System.arraycopy(arcs.changeCost, 0, values, arcs.count + fixed.length, fixed.length);
    OptionalDouble common = CommonUnit.factor(values, values.length);
    exact = common.isPresent() && common.getAsDouble() * mostCost <= Network.LARGEST_SUM;
    if (exact) {
      factor = common.getAsDouble();
      fillExactly(arcs, cheapest, fixed);
    } else {
      factor = Math.min(Double.MAX_VALUE, Network.LARGEST_SUM / mostCost);
      fillRoundingDown(arcs, cheapest, fixed);
    }
  }

  private void fillExactly(ArcList arcs, double[] cheapest, double[] fixed) {

    long common = 0;
    for (int first = 0, end; first < arcs.count; first = end) {
      long least = Long.MAX_VALUE;
      for (end = first; end < arcs.count && arcs.line[end] == arcs.line[first]; end++) {
        arcCost[end] = Math.round(arcs.cost[end] * factor) - Math.round(arcs.saving(end) * factor);
        least = Math.min(least, arcCost[end]);
      }
      for (int arc = first; arc < end; arc++) {
        arcCost[arc] -= least;
        common = common == 1 ? 1 : CommonUnit.gcd(arcCost[arc], common);
      }
      cheapest[arcs.line[first]] = least / factor;
    }
    for (int vehicle = 0; vehicle < fixed.length; vehicle++) {
      fixedCost[vehicle] = Math.round(fixed[vehicle] * factor);
      common = CommonUnit.gcd(fixedCost[vehicle], common);
    }
    if (common > 1) {
      divisor = common;
      divide(arcCost);
      divide(fixedCost);
    }
  }

  private void divide(long[] costs) {
    for (int i = 0; i < costs.length; i++) {
      costs[i] /= divisor;
    }
  }

  private void fillRoundingDown(ArcList arcs, double[] cheapest, double[] fixed) {
    for (int arc = 0; arc < arcs.count; arc++) {
      arcCost[arc] = (long) ((arcs.netCost(arc) - cheapest[arcs.line[arc]]) * factor);
    }
    for (int vehicle = 0; vehicle < fixed.length; vehicle++) {
      fixedCost[vehicle] = (long) (fixed[vehicle] * factor);
    }
  }

  /** An amount on the grid, in the caller's unit. */
  BigDecimal toCaller(long amount) {
    return BigDecimal.valueOf(amount)
        .multiply(BigDecimal.valueOf(divisor))
        .divide(new BigDecimal(factor), MathContext.DECIMAL128);
  }
}
