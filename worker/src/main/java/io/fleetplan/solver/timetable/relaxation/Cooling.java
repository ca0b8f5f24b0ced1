package io.fleetplan.solver.timetable.relaxation;

import java.util.SplittableRandom;

/** Takes a relaxation down through the temperatures, a step at a time. */
public final class Cooling {
  /** Limits are heeded from this many times the cold temperature on. */
  private static final double WARM = 30;

  /**
   * After this many failures to settle in a row, the prices are too far off for the temperature.
   */
  private static final int PATIENCE = 2;

  private static final double HEATING = 4;

  private final Relaxation relaxation;
  private final Scales scales;
  private final SplittableRandom random;
  private int failures;
  private boolean hasSettled;

  public Cooling(Relaxation relaxation, Scales scales, SplittableRandom random) {
    this.relaxation = relaxation;
    this.scales = scales;
    this.random = random;
  }

  /** Returns a bound. */
  public double step() {
    if (hasSettled && (failures == 0 || failures > PATIENCE)) {
      relaxation.cool();
      failures = 0;
    }
    double bound = relaxation.review();
    failures = relaxation.settle() ? 0 : failures + 1;
    hasSettled |= failures == 0;
    if (!hasSettled && failures > PATIENCE) {
      hasSettled = relaxation.temperature * HEATING > scales.penalty() / HEATING;
      relaxation.heat(relaxation.temperature * (hasSettled ? 1 : HEATING));
      failures = 0;
    } else if (relaxation.temperature <= WARM * scales.cold() && relaxation.heedLimits(random)) {
      relaxation.heat(Math.max(relaxation.temperature, WARM * scales.cold()));
      hasSettled = false;
      failures = 0;
    }

    return bound;
  }

  /** Whether the prices have come to rest at no more than this temperature. */
  public boolean hasReached(double temperature) {
    return hasSettled
        && (failures == 0 || failures > PATIENCE)
        && relaxation.temperature <= temperature;
  }
}
