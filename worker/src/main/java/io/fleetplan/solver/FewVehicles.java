package io.fleetplan.solver;

import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.StopRule;

/** Chooses, among the engines that plan vehicle by vehicle, those that know an instance's rules. */
final class FewVehicles {
  private FewVehicles() {}

  /**
   * Searches near the state's plan, on this thread, for about this much work or until a proof.
   * Throws {@code Stopped}.
   *
   * @return the work done
   */
  static long improve(SearchState state, long work, long seed, StopRule stop) {
    return ArcEngines.support(state.instance)
        ? ArcEngines.improve(state, work, seed, stop)
        : RuleEngines.improve(state, seed, work, stop);
  }

  /** As {@link #improve}, for a problem so small that the proof should not wait for a search. */
  static long prove(SearchState state, long work, StopRule stop) {
    return ArcEngines.support(state.instance)
        ? ArcEngines.prove(state, work, stop)
        : new RuleEngines(state, SolverSettings.untilProved(0), stop).advance(work);
  }
}
