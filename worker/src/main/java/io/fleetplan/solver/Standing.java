package io.fleetplan.solver;

import io.fleetplan.solver.Solution.Ending;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.Translation;
import org.jspecify.annotations.Nullable;

/** The best flow and bound so far, and whether they, or a limit, end the search. */
final class Standing {
  /** Costs with no common unit are compared to this share of their size. */
  private static final double INEXACT_COST_PRECISION = 1e-12;

  private final Translation translation;
  private final Network network;
  private final SolverSettings settings;
  private final StopRule stop;
  private final SolverListener listener;

  private int @Nullable [] flow;
  private long cost = Long.MAX_VALUE;
  private double callerCost;
  private long bound;
  private double callerBound;
  private final double callerBase;
  private boolean infeasible;
  private boolean gridTooCoarse;
  private long iterations;

  Standing(
      Translation translation, SolverSettings settings, StopRule stop, SolverListener listener) {
    this.translation = translation;
    this.network = translation.network();
    this.settings = settings;
    this.stop = stop;
    this.listener = listener;
    callerBase = translation.callerCost(0);
    callerBound = callerBase;
  }

  /** Keeps the flow, uncopied, if it is valid and the best so far. */
  void offer(int[] candidate) {
    long offered = network.isValid(candidate) ? network.cost(candidate) : Long.MAX_VALUE;
    if (offered < cost) {
      flow = candidate;
      cost = offered;
      callerCost = translation.callerCost(candidate);
      gridTooCoarse = translation.hasProhibitiveCosts(candidate);
      report();
    }
  }

  void raiseBound(long proved) {
    if (proved > bound) {
      bound = proved;
      callerBound = translation.callerCost(proved);
      report();
    }
  }

  void declareInfeasible() {
    infeasible = true;
  }

  void resumeAt(long earlierIterations) {
    iterations = earlierIterations;
  }

  void countGeneration() {
    iterations++;
    report();
  }

  private void report() {
    listener.onProgress(iterations, flow == null ? null : callerCost, lowerBound());
  }

  int @Nullable [] flow() {
    return flow;
  }

  /** {@code Long.MAX_VALUE} without a flow. */
  long cost() {
    return cost;
  }

  long iterations() {
    return iterations;
  }

  /** In the caller's terms. */
  @Nullable Double lowerBound() {
    if (infeasible) {
      return null;
    }
    return isOptimal() ? callerCost : callerBound;
  }

  /**
   * Whether the search should go on without the costs that the best flow shows to be prohibitive.
   */
  boolean isGridTooCoarse() {
    return gridTooCoarse;
  }

  /** Whether the flow and the bound leave nothing to search for on this grid. */
  boolean isSettled() {
    return infeasible || bound >= cost || gridTooCoarse || isOptimal() || isWithinTolerance();
  }

  boolean isOver() {
    return isSettled() || stop.shouldStop();
  }

  boolean hasGenerationsLeft() {
    return iterations < settings.generations();
  }

  Ending ending() {
    if (infeasible || isOptimal()) {
      return Ending.PROVED;
    }
    if (bound >= cost || isWithinTolerance()) {
      return Ending.GAP_REACHED;
    }
    return stop.shouldStop() || hasGenerationsLeft() ? Ending.STOPPED : Ending.ITERATION_LIMIT;
  }

  private boolean isOptimal() {
    if (flow == null || translation.hasExactCosts()) {
      return flow != null && bound >= cost;
    }
    double size = Math.max(Math.abs(callerCost), callerCost - callerBase);
    return callerCost - callerBound <= INEXACT_COST_PRECISION * size;
  }

  private boolean isWithinTolerance() {
    return flow != null
        && settings.gapTolerance() > 0
        && callerCost - callerBound <= settings.gapTolerance() * Math.abs(callerCost);
  }
}
