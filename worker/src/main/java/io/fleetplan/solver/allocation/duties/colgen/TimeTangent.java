package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.Pricing;
import io.fleetplan.solver.search.WorkMeter;

/**
 * A line below {@code C(T)}, the least cost with no vehicle busy for longer than {@code T}. If no
 * plan costs less than {@code B} when the longest time has the price {@code s}, then {@code C(T) >=
 * B - s T}. A Lagrangian relaxation finds {@code B} far sooner than a master would.
 */
final class TimeTangent {
  /** The most for exact prices. */
  private static final long SIMPLEX_WORK = 500_000_000;

  private final double slope;
  private final Pricing pricing;

  TimeTangent(Instance instance, double slope, WorkMeter meter) {
    this.slope = slope;
    pricing = Pricing.of(instance.withLongestTimeCost(slope), SIMPLEX_WORK, meter);
  }

  /** Returns whether further steps would gain little. */
  boolean step() {
    pricing.step();
    return pricing.isSettled();
  }

  /** About where the line touches. */
  double time() {
    return pricing.ascent.longest();
  }

  /** A bound on {@code price * T + C(T)}, safe against rounding. */
  double total(double price, double time) {
    double bound = pricing.ascent.bound();
    double charge = (price - slope) * time;
    return Double.isFinite(bound) && price != slope
        ? bound + charge - 4 * (Math.ulp(bound) + Math.ulp(Math.max(price, slope) * time))
        : bound;
  }
}
