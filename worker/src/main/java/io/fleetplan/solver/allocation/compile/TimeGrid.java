package io.fleetplan.solver.allocation.compile;

import io.fleetplan.solver.math.CommonUnit;
import java.util.OptionalDouble;

/**
 * One vehicle's times as whole numbers. Whatever fits the budget in exact arithmetic fits it on the
 * grid, so bounds and proofs on the grid hold for the request.
 *
 * @param factor grid units in one of the caller's, before division by {@code divisor}
 * @param exact whether the times lie on the grid; if not, they are rounded down to a very fine one
 */
public record TimeGrid(double factor, long divisor, boolean exact) {
  /** A little under 2^61, so that estimates in doubles err on the safe side. */
  public static final double LARGEST_SUM = 2.3e18;

  private static final double SLACK = 4 * CommonUnit.ROUNDING;

  /**
   * Chooses the grid for the first {@code count} times.
   *
   * @param mostLoad the time of all the trips that the vehicle could be given
   */
  public static TimeGrid of(double[] times, int count, double mostLoad) {
    OptionalDouble common = CommonUnit.factor(times, count);
    if (common.isEmpty() || common.getAsDouble() * mostLoad > LARGEST_SUM) {
      return new TimeGrid(Math.min(Double.MAX_VALUE, LARGEST_SUM / mostLoad), 1, false);
    }
    long divisor = 0;
    for (int i = 0; i < count && divisor != 1; i++) {
      divisor = CommonUnit.gcd(Math.round(times[i] * common.getAsDouble()), divisor);
    }
    return new TimeGrid(common.getAsDouble(), Math.max(1, divisor), true);
  }

  /** How many trips of this time fit the budget, erring upward by a rounding error at most. */
  public static int tripsThatFit(double time, double budget) {
    return time == 0 ? Integer.MAX_VALUE : (int) (budget / time * (1 + SLACK));
  }

  /** What is left of a budget, erring upward by a rounding error of the budget at most. */
  static double rest(double budget, double taken) {
    return taken == 0 ? budget : budget * (1 + SLACK) - taken;
  }

  public long time(double time) {
    if (!exact) {
      return (long) (time * factor);
    }
    long whole = Math.round(time * factor);
    return divisor == 1 ? whole : whole / divisor;
  }

  public long budget(double budget) {
    return (long) Math.min(LARGEST_SUM, budget * factor * (1 + SLACK)) / divisor;
  }

  /** The least load that may reach a floor, where each of so many times was rounded down. */
  long floor(double floor, double times) {
    double load = Math.min(LARGEST_SUM * 2, floor * factor * (1 - SLACK)) - (exact ? 0 : times);
    return ((long) Math.ceil(Math.max(0, load)) + divisor - 1) / divisor;
  }

  /** The length of one grid unit in the caller's. */
  public double unit() {
    return divisor / factor;
  }
}
