package io.fleetplan.solver.search;

/**
 * One method of finding plans or bounds. It works in short steps, tells a {@link SearchState} what
 * it finds, and learns there what the others have found.
 */
public interface Engine {
  /** Throws {@link Stopped} when the stop rule says so, after which it is not called again. */
  void step();

  /** A count in the unit of {@link WorkMeter}. Only what its own steps add has a meaning. */
  long work();

  /** Whether it has nothing more to give. */
  boolean isFinished();

  /** Takes steps for about this much work, and returns the work done. */
  default long advance(long work) {
    long before = work();
    while (work() - before < work && !isFinished()) {
      step();
    }
    return work() - before;
  }

  /** A step that can always be taken, and that counts its work on this meter. */
  static Engine of(WorkMeter meter, Runnable step) {
    return new Engine() {
      @Override
      public void step() {
        step.run();
      }

      @Override
      public long work() {
        return meter.spent();
      }

      @Override
      public boolean isFinished() {
        return false;
      }
    };
  }
}
