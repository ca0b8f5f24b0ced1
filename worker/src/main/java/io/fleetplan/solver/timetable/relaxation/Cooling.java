package io.fleetplan.solver.timetable.relaxation;

import java.util.SplittableRandom;

/** Takes a relaxation down through the temperatures, a step at a time. */
public final class Cooling {
  /** Limits are heeded from this many times the cold temperature on. */
  private static final double WARM = 20;

  /**
   * Cooling goes on after so many failures to settle, or after the more while the mean error is
   * rough.
   */
  private static final int PATIENCE = 2;

  private static final int ROUGH_PATIENCE = 10;
  private static final double ROUGH = 0.1;

  /**
   * Prices that fail so often at the start are too far off for the temperature, which then rises.
   */
  private static final int FIRST_PATIENCE = 6;

  private static final double HEATING = 4;

  private static final int STEPS_FOR_REVIEW = 3;

  private final Relaxation relaxation;
  private final Scales scales;
  private final SplittableRandom random;
  private int failures;
  private int steps;

  private boolean hasSettled;

  public Cooling(Relaxation relaxation, Scales scales, SplittableRandom random) {
    this.relaxation = relaxation;
    this.scales = scales;
    this.random = random;
  }

  /** Returns a bound, which may be minus infinity. */
  public double step() {

    if (hasReached(Double.POSITIVE_INFINITY)) {
      relaxation.cool();
      failures = 0;
    }
    double bound =
        failures > 0 || steps++ % STEPS_FOR_REVIEW == 0
            ? relaxation.review()
            : Double.NEGATIVE_INFINITY;
    failures = relaxation.settle() ? 0 : failures + 1;
    hasSettled |= failures == 0;
    if (!hasSettled && failures > FIRST_PATIENCE) {
      hasSettled = relaxation.temperature * HEATING > scales.penalty() / HEATING;
      relaxation.heat(relaxation.temperature * (hasSettled ? 1 : HEATING));
      failures = 0;
    } else if (relaxation.temperature <= WARM * scales.cold() && relaxation.heedLimits(random)) {
      relaxation.heat(Math.min(2 * relaxation.temperature, WARM * scales.cold()));
      failures = 1;
      hasSettled = true;
      relaxation.review();
    }

    return bound;
  }

  /** Whether the prices have come to rest at no more than this temperature. */
  public boolean hasReached(double temperature) {
    return hasSettled
        && (failures == 0 || failures > (relaxation.lastError < ROUGH ? PATIENCE : ROUGH_PATIENCE))
        && relaxation.temperature <= temperature;
  }
}
