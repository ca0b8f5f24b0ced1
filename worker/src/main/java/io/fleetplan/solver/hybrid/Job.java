package io.fleetplan.solver.hybrid;

/** A piece of a search that may run on any thread, and so does not touch the search's state. */
@FunctionalInterface
public interface Job {
  /** Does the work, and returns its report: what the search's own thread then does with it. */
  Runnable run();
}
