package io.fleetplan.solver.allocation.arcs.exact;

/**
 * Chooses the cost up to which each pass of a search looks. Passes should grow by a steady factor:
 * then the bound rises all the time, and all passes before the last cost less than it does.
 */
final class PassTargets {
  private static final double GROWTH = 6;
  private static final double OVERRUN = 30;
  private static final double FIRST_SHARE_OF_GAP = 1.0 / 256;

  /** Before a good flow is known, the gap counts as at most the bound over this. */
  private static final int BOUND_OVER_FIRST_GAP = 16;

  private static final double LEAST_ALLOWANCE = 1e6;

  private static final double SURVEYS_ALLOWED = 10;

  /** A gap of at most this many strides is closed in one pass. */
  private static final double LAST_STRIDES = 1.6;

  /** What an abandoned pass divides the stride by, and multiplies the allowance by. */
  private static final double RETREAT = 3;

  private static final double ALLOWANCE_GROWTH = 1.5;

  private double stride;
  private double lastWork;
  private double allowance = LEAST_ALLOWANCE;

  /** A pass is never too ambitious for taking a few times the work of the survey. */
  void surveyTook(long work) {
    allowance = Math.max(allowance, SURVEYS_ALLOWED * work);
  }

  /** The next pass's target: from the bound up to one less than the cost to beat. */
  long next(long bound, long costToBeat) {
    long gap = costToBeat - bound;
    if (stride == 0) {
      stride = Math.max(1, Math.min(gap, bound / BOUND_OVER_FIRST_GAP) * FIRST_SHARE_OF_GAP);
    }
    // A pass that ends just short of the proof would be paid for twice.
    return gap <= LAST_STRIDES * stride ? costToBeat - 1 : bound + Math.round(stride) - 1;
  }

  /** Whether a pass that aims to raise the bound by {@code rise} has proved too ambitious. */
  boolean isOverrun(long rise, long work) {
    return rise > 1 && work > allowance;
  }

  void completed(long rise, long work) {
    double growth = lastWork == 0 ? 1 : Math.max(1, work / lastWork);
    double steepness = Math.log(growth) / rise;
    stride = Math.max(1, Math.min(2.0 * rise, Math.log(GROWTH) / steepness));
    lastWork = Math.max(lastWork, (double) work);
    allowance = Math.max(allowance, OVERRUN * lastWork);
  }

  void abandoned(long rise) {
    stride = Math.max(1, rise / RETREAT);
    allowance *= ALLOWANCE_GROWTH;
  }
}
