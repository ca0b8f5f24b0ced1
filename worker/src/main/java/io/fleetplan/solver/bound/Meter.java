package io.fleetplan.solver.bound;

import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;

/**
 * Counts work, in rough nanoseconds, and asks the stop rule as it goes. Counting in place of a
 * clock makes a search repeat exactly.
 */
final class Meter {
  private static final long WORK_BETWEEN_ASKS = 50_000;

  private final StopRule stop;
  private final int slowdown;
  private long spent;
  private long nextAsk;

  Meter(StopRule stop) {
    this(stop, 1);
  }

  /** With a multiplier for all work, as when the data no longer fit the processor's cache. */
  Meter(StopRule stop, int slowdown) {
    this.stop = stop;
    this.slowdown = slowdown;
  }

  long spent() {
    return spent;
  }

  void spend(long work) {
    spent += work * slowdown;
    if (spent >= nextAsk) {
      nextAsk = spent + WORK_BETWEEN_ASKS;
      Stopped.throwIf(stop);
    }
  }
}
