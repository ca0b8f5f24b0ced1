package io.fleetplan.solver;

import io.fleetplan.solver.allocation.rules.anneal.AnnealingSearch;
import io.fleetplan.solver.allocation.rules.anneal.GroupSolver;
import io.fleetplan.solver.allocation.rules.mip.MipSearch;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The engines that know every rule, as one: annealing finds plans, and branch and cut proves them.
 * They cost nothing until they are given work.
 */
final class RuleEngines implements Engine {
  /** What counts as a generation, for a limit on iterations. */
  private static final long WORK_AN_ITERATION = 10_000_000;

  private static final long SHORTEST_SLICE = 200_000;
  private static final long LONGEST_SLICE = 5_000_000;

  private final SearchState state;
  private final SolverSettings settings;
  private final StopRule stop;
  private final MipSearch exact;
  private @Nullable AnnealingSearch annealing;
  private long annealingWork;
  private long exactWork;
  private long iterations;

  RuleEngines(SearchState state, SolverSettings settings, StopRule stop) {
    this.state = state;
    this.settings = settings;
    this.stop = stop;
    exact = new MipSearch(state, stop);
  }

  /**
   * Improves the state's plan, or finds one, in about this much work or until a proof. Throws
   * {@link Stopped}.
   *
   * @return the work done
   */
  static long improve(SearchState part, long seed, long work, StopRule stop) {
    long done =
        AnnealingSearch.solve(
            part, seed, MipSearch.fits(part.instance) ? work / 2 : work, exactly(stop), stop);
    return done + new MipSearch(part, stop).advance(work - done);
  }

  private static GroupSolver exactly(StopRule stop) {
    return (part, work) -> new MipSearch(part, stop).advance(work);
  }

  @Override
  public long advance(long work) {
    long begun = spent();
    while (spent() - begun < work && !isFinished()) {
      long slice = Math.max(SHORTEST_SLICE, Math.min(LONGEST_SLICE, spent() / 8));
      slice = Math.min(slice, work - (spent() - begun));
      if (exact.isFinished() || annealingWork <= exactWork) {
        annealingWork += annealing().advance(slice);
      } else {
        exactWork += exact.advance(slice);
      }
      for (; iterations < spent() / WORK_AN_ITERATION && !isFinished(); iterations++) {
        state.countIteration();
      }
    }
    return spent() - begun;
  }

  @Override
  public boolean isFinished() {
    return state.isSettled()
        || (spent() >= WORK_AN_ITERATION && state.iterations() >= settings.generations());
  }

  private long spent() {
    return annealingWork + exactWork;
  }

  private AnnealingSearch annealing() {
    if (annealing == null) {
      annealing = new AnnealingSearch(state, settings.seed(), exactly(stop), stop);
    }
    return annealing;
  }
}
