package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.hybrid.Job;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;

/**
 * {@link BranchAndBound} as an engine: it takes the best flow, and gives bounds and better flows.
 */
public final class ExactSearch implements Engine {
  /** On a network this small, a proof is likelier to end the search than a better plan is. */
  private static final int SMALL_ARCS = 1000;

  private static final double UNPROMISING_SHARE = 0.05;
  private static final double PROMISING_SHARE = 0.4;

  private final BranchAndBound search;
  private final NetworkState state;
  private final StopRule stop;
  private final double promisingShare;
  private long knownCost = Long.MAX_VALUE;
  private long work;

  public ExactSearch(NetworkState state, Relaxation relaxation, StopRule stop) {
    this.state = state;
    this.stop = stop;
    Network network = state.network;
    search = new BranchAndBound(network, relaxation, stop);
    // Fixed costs make the linear bound weak, so the reported gap depends on this search.
    promisingShare =
        network.arcCount <= SMALL_ARCS || network.hasFixedCosts() ? 1 : PROMISING_SHARE;
  }

  @Override
  public void step() {
    state.takeUpSharedPlan();
    turn(100_000).run().run();
    Stopped.throwIf(stop);
  }

  @Override
  public boolean isFinished() {
    return state.isSettled();
  }

  /** The work that it deserves for each unit of a heuristic's, by how near a proof looks. */
  public double deservedShare() {
    takeBestFlow();
    return search.isPromising() ? promisingShare : UNPROMISING_SHARE;
  }

  /** A slice as a job. Until it has reported, nothing here but {@link #work} may be called. */
  public Job turn(long granted) {
    takeBestFlow();
    return () -> {
      search.advance(granted);
      return this::report;
    };
  }

  /** Of the turns that have reported. */
  @Override
  public long work() {
    return work;
  }

  private void takeBestFlow() {
    int[] best = state.flow();
    if (best != null && state.cost() < knownCost) {
      knownCost = state.cost();
      search.offer(best);
    }
  }

  private void report() {
    work = search.work();
    int[] found = search.bestFlow();
    if (found != null && search.bestCost() < state.cost()) {
      state.offer(found.clone());
    }
    if (found == null && search.isFinished()) {
      state.declareInfeasible();
    } else {
      state.raiseBound(search.lowerBound());
    }
  }
}
