package io.fleetplan.solver.search;

/** Stops the meters of one thread once they have counted this much work between them. */
public final class Allowance implements StopRule {
  private final StopRule stop;
  private long left;

  public Allowance(long work, StopRule stop) {
    this.stop = stop;
    left = work;
  }

  @Override
  public void noteWork(long work) {
    left -= work;
  }

  @Override
  public boolean shouldStop() {
    return left < 0 || stop.shouldStop();
  }
}
