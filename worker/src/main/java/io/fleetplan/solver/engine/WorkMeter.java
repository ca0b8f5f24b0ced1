package io.fleetplan.solver.engine;

/**
 * Counts work, in rough nanoseconds of a warm core, and asks the stop rule as it goes. Counting in
 * place of a clock makes a search repeat exactly.
 */
public final class WorkMeter {
  private static final long WORK_BETWEEN_ASKS = 50_000;

  public final StopRule stop;
  private long spent;
  private long nextAsk;

  public WorkMeter(StopRule stop) {
    this.stop = stop;
  }

  public long spent() {
    return spent;
  }

  /** Throws {@link Stopped} if the stop rule says so. */
  public void spend(long work) {
    spent += work;
    if (spent >= nextAsk) {
      nextAsk = spent + WORK_BETWEEN_ASKS;
      Stopped.throwIf(stop);
    }
  }
}
