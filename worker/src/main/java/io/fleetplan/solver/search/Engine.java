package io.fleetplan.solver.search;

/**
 * One method of finding plans or bounds. It works in slices, tells a {@link SearchState} what it
 * finds, and learns there what the others have found.
 */
public interface Engine {
  /**
   * Goes on for about this much work, or to the end of a step that cannot be split. Throws {@link
   * Stopped} when the stop rule says so, after which it is not called again.
   *
   * @return the work done, in the unit of {@link WorkMeter}
   */
  long advance(long work);

  /** Whether it has nothing more to give. */
  boolean isFinished();
}
