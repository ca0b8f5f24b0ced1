package io.fleetplan.solver.allocation.arcs.network;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.SearchState;
import org.jspecify.annotations.Nullable;

/**
 * A {@link AllocationState} as the engines on arcs see it: plans are flows, and costs and bounds
 * are the network's whole numbers. It belongs to the same thread.
 */
public final class NetworkState {

  public final Network network;

  private final CompiledNetwork compiled;
  public final AllocationState shared;

  /** The shared plan as of the last look. */
  private Duty @Nullable [] seen;

  private int @Nullable [] flow;
  private long cost = Long.MAX_VALUE;
  private long foreignCost = Long.MAX_VALUE;
  private long bound = -1;
  private boolean gridTooCoarse;

  public NetworkState(CompiledNetwork compiled, AllocationState shared) {
    this.compiled = compiled;
    this.network = compiled.network();
    this.shared = shared;
  }

  /** Takes in the shared plan, if another engine has bettered it since the last look. */
  @SuppressWarnings("ReferenceEquality") // The shared state makes a new array for each plan.
  public void takeUpSharedPlan() {
    Duty[] plan = shared.plan();
    if (plan != null && plan != seen) {
      seen = plan;
      if (keep(compiled.flow(plan))) {
        foreignCost = cost;
        declareIfOptimal();
      }
    }
  }

  /** Keeps the flow, uncopied, if it is valid and the best so far. */
  public void offer(int[] candidate) {
    if (keep(candidate)) {
      shared.offer(compiled.plan(candidate));
      seen = shared.plan();
      declareIfOptimal();
    }
  }

  private boolean keep(int[] candidate) {
    long offered = network.isValid(candidate) ? network.cost(candidate) : Long.MAX_VALUE;
    if (offered >= cost) {
      return false;
    }
    flow = candidate;
    cost = offered;
    gridTooCoarse = compiled.hasProhibitiveCosts(candidate);
    return true;
  }

  public void raiseBound(long proved) {
    if (proved > bound) {
      bound = proved;
      if (!declareIfOptimal()) {
        shared.raiseBound(compiled.callerCost(proved));
      }
    }
  }

  public void declareInfeasible() {
    shared.declareExhausted();
  }

  /** Decided here, since whole numbers tell apart costs that the shared state's doubles do not. */
  private boolean declareIfOptimal() {
    boolean optimal =
        flow != null && (compiled.hasExactCosts() ? bound >= cost : isNearBound(flow));
    if (optimal) {
      shared.declareExhausted();
    }
    return optimal;
  }

  private boolean isNearBound(int[] best) {
    double callerCost = compiled.callerCost(best);
    double size = Math.max(Math.abs(callerCost), callerCost - compiled.callerCost(0));
    return callerCost - compiled.callerCost(bound) <= SearchState.INEXACT_COST_PRECISION * size;
  }

  /** Never to be written to. */
  public int @Nullable [] flow() {
    return flow;
  }

  /** {@code Long.MAX_VALUE} without a flow. */
  public long cost() {
    return cost;
  }

  /** Whether the best flow was not found on this network, but taken up from the shared state. */
  public boolean isForeign() {
    return flow != null && cost == foreignCost;
  }

  /** Whether to go on without the costs that the best flow shows to be prohibitive. */
  public boolean isGridTooCoarse() {
    return gridTooCoarse;
  }

  /** Whether there is nothing left to search for on this network. */
  public boolean isSettled() {
    return bound >= cost || gridTooCoarse || shared.isSettled();
  }
}
