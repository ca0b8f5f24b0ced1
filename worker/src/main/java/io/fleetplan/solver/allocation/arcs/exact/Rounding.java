package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.math.knapsack.FractionalKnapsack;

/** Joins an exact cost and a floating correction without losing the digits of either. */
final class Rounding {
  static final double ERROR = FractionalKnapsack.TERM_ERROR;

  /** A share that covers thousands of roundings, and is still too small to weaken a bound. */
  static final double SAFETY = 0x1p-36;

  private static final double WIDEST = 0x1p62;

  private Rounding() {}

  /** The least whole cost that is not below the sum; never negative, and 0 for a NaN. */
  static long ceilingOfSum(long exact, double correction) {
    if (!(correction > -WIDEST)) {
      return 0;
    }
    long whole = (long) Math.ceil(correction);
    return whole > Long.MAX_VALUE - exact ? Long.MAX_VALUE : Math.max(0, exact + whole);
  }

  /** More than the cutoff is above the sum, by enough to cover a few further roundings. */
  static double headroom(long cutoff, long exact, double correction) {
    double above = (double) (cutoff - exact);
    return above - correction + SAFETY * (Math.abs(above) + Math.abs(correction));
  }
}
