package io.fleetplan.solver;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.engine.Engine;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which engine gets the next slice of work. */
final class Portfolio implements AutoCloseable {
  private static final long SLICE = 10_000_000;

  private final SearchState state;
  private final ArcEngines arcs;
  private final List<Engine> engines = new ArrayList<>();

  /**
   * Chooses the engines that know the instance's rules.
   *
   * @param hint a plan to search near, valid or not
   */
  Portfolio(SearchState state, Duty @Nullable [] hint, SolverSettings settings, StopRule stop) {
    this.state = state;
    arcs = new ArcEngines(state, hint, settings, stop);
    if (!ArcEngines.support(state.instance)) {
      throw new IllegalArgumentException("No engine knows " + state.instance.rules());
    }
    engines.add(arcs);
  }

  /** Until the state is settled or no engine has more to give. Throws {@link Stopped}. */
  void run() {
    while (!engines.isEmpty() && !state.isSettled()) {
      Engine next = engines.remove(0);
      next.advance(SLICE);
      if (!next.isFinished()) {
        engines.add(next);
      }
    }
  }

  @Override
  public void close() {
    arcs.close();
  }
}
