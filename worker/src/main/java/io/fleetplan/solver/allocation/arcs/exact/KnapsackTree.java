package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.search.Prover;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;

/**
 * The {@link TreeSearch} as an engine: it takes the best flow, and gives bounds and better flows.
 */
public final class KnapsackTree implements Prover {
  /** About what its first step takes. */
  public static final long SET_UP_WORK_FOR_ARC = 80;

  private static final long STEP = 50_000;
  private static final int MOST_ARCS_IN_CACHE = 50_000;

  private final NetworkState state;
  private final WorkMeter meter;
  private final Incumbent incumbent;
  private final TreeSearch search;
  private long proved = -1;
  private double bound = Double.NEGATIVE_INFINITY;

  public KnapsackTree(NetworkState state, Relaxation relaxation, StopRule stop) {
    this.state = state;
    meter = new WorkMeter(stop, state.network.arcCount > MOST_ARCS_IN_CACHE ? 2 : 1);
    incumbent = new Incumbent(state.network);
    search = new TreeSearch(state.network, relaxation, incumbent, meter);
  }

  @Override
  public void step() {
    int[] best = state.flow();
    if (best != null && state.cost() < incumbent.costToBeat()) {
      incumbent.offer(best);
    }
    search.run(meter.spent() + STEP);
    int[] found = incumbent.flow();
    if (found != null && incumbent.costToBeat() < state.cost()) {
      state.offer(found);
    }
    if (found == null && search.isFinished()) {
      state.declareInfeasible();
    } else if (search.bound() > proved) {
      proved = search.bound();
      bound = state.callerCost(proved);
      state.raiseBound(proved);
    }
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return search.isFinished();
  }
}
