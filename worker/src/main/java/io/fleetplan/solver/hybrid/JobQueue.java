package io.fleetplan.solver.hybrid;

import io.fleetplan.solver.search.Stopped;

/**
 * Where an engine hands in its jobs. Their reports run inside these methods, in the order in which
 * the jobs were started. Both throw {@link Stopped} when the search is over.
 */
public interface JobQueue {
  /** Starts a job, and returns once there is room for the next. */
  void start(Job job);

  /** Takes the reports of all that is under way. */
  void finish();
}
