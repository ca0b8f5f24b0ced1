package io.fleetplan.planning;

import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;

/**
 * Makes a pass over the rates stoppable. The stop rule is asked only after a stretch of work, so a
 * small request always gets its faults or reasons, however short its time limit.
 */
final class StopCheck {
  private static final int RATES_BETWEEN_LOOKS = 20_000;

  private final StopRule stop;
  private int ratesSinceLook;

  StopCheck(StopRule stop) {
    this.stop = stop;
  }

  /** Counts finished work, and throws {@link Stopped} if the pass should end. */
  void passed(int rates) {
    ratesSinceLook += rates;
    if (ratesSinceLook > RATES_BETWEEN_LOOKS) {
      ratesSinceLook = 0;
      Stopped.throwIf(stop);
    }
  }
}
