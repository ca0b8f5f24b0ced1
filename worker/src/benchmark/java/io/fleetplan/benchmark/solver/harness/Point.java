package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.problems.Judge;
import org.jspecify.annotations.Nullable;

/** Where a search stood at a moment. A missing cost or bound is infinitely bad. */
public record Point(double seconds, long iteration, double cost, double bound) {
  static final Point START = of(0, 0, null, null);

  static Point of(double seconds, long iteration, @Nullable Double cost, @Nullable Double bound) {
    return new Point(
        seconds,
        iteration,
        cost == null ? Double.POSITIVE_INFINITY : cost,
        bound == null ? Double.NEGATIVE_INFINITY : bound);
  }

  public boolean hasPlan() {
    return Double.isFinite(cost);
  }

  public boolean reaches(double target) {
    return hasPlan() && !Judge.exceeds(cost, target);
  }

  /** How far the cost is above the search's own bound. */
  public double gapPercent() {
    return percentAbove(bound);
  }

  public double percentAbove(double reference) {
    if (!hasPlan() || !Double.isFinite(reference)) {
      return Double.POSITIVE_INFINITY;
    }
    return cost == reference ? 0 : 100 * (cost - reference) / Math.abs(reference);
  }
}
