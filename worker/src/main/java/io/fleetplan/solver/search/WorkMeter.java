package io.fleetplan.solver.search;

/**
 * Counts work, in rough nanoseconds of a warm core, and asks the stop rule as it goes. Counting in
 * place of a clock makes a search repeat exactly.
 */
public final class WorkMeter {
  private static final long WORK_BETWEEN_ASKS = 50_000;

  public final StopRule stop;
  private final int slowdown;
  private long spent;
  private long asked;

  public WorkMeter(StopRule stop) {
    this(stop, 1);
  }

  /** With a multiplier for all work, as when the data no longer fit the processor's cache. */
  public WorkMeter(StopRule stop, int slowdown) {
    this.stop = stop;
    this.slowdown = slowdown;
  }

  public long spent() {
    return spent;
  }

  /** Counts work that was done elsewhere. */
  public void add(long work) {
    spent += work;
    asked += work;
  }

  /** Throws {@link Stopped} if the stop rule says so. */
  public void spend(long work) {
    spent += work * slowdown;
    if (spent - asked >= WORK_BETWEEN_ASKS || asked == 0) {
      long news = spent - asked;
      asked = spent;
      stop.noteWork(news);
      Stopped.throwIf(stop);
    }
  }
}
