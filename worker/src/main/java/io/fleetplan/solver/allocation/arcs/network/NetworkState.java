package io.fleetplan.solver.allocation.arcs.network;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.SearchState;
import org.jspecify.annotations.Nullable;

/**
 * The search's state as the engines on arcs see it: plans are flows, and costs and bounds are the
 * network's whole numbers. It belongs to the same thread.
 */
public final class NetworkState {
  public final Network network;
  public final AllocationState shared;
  private final CompiledNetwork compiled;

  /** The shared plan as of the last look, and its flow if the arcs can carry it. */
  private Duty @Nullable [] seen;

  private int @Nullable [] sharedFlow;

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
      int[] foreign = compiled.flow(plan);
      foreignCost = keep(foreign) ? cost : foreignCost;
      noteShared(foreign);
    }
  }

  /** Keeps the flow, uncopied, if it is valid and the best so far. */
  public void offer(int[] candidate) {
    if (keep(candidate) && shared.offer(compiled.plan(candidate))) {
      noteShared(candidate);
    }
  }

  private void noteShared(int[] itsFlow) {
    seen = shared.plan();
    sharedFlow = network.isValid(itsFlow) ? itsFlow : null;
    declareIfOptimal();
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

  /** On all flows. */
  public void raiseBound(long proved) {
    if (proved > bound) {
      bound = proved;
      declareIfOptimal();
      shared.raiseBound(callerCost(proved));
    }
  }

  public void declareInfeasible() {
    bound = Long.MAX_VALUE;
    shared.raiseBound(Double.POSITIVE_INFINITY);
  }

  /**
   * Decided here, since whole numbers tell apart costs that the shared state's doubles do not. Only
   * the shared plan counts: a better flow that the shared state has refused proves nothing of it.
   */
  private void declareIfOptimal() {
    if (sharedFlow != null
        && (compiled.hasExactCosts()
            ? bound >= cost && bound >= network.cost(sharedFlow)
            : isNearBound(sharedFlow))) {
      shared.declareExhausted();
    }
  }

  private boolean isNearBound(int[] best) {
    double callerCost = compiled.callerCost(best);
    double size = Math.max(Math.abs(callerCost), callerCost - callerCost(0));
    return callerCost - callerCost(bound) <= SearchState.INEXACT_COST_PRECISION * size;
  }

  public double callerCost(long networkCost) {
    return compiled.callerCost(networkCost);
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
    return bound >= cost || shared.isSettled();
  }
}
