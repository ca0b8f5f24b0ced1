package io.fleetplan.solver.search;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import org.jspecify.annotations.Nullable;

/** The best plan and bound of an instance so far. It belongs to the thread that runs the search. */
public final class SearchState {
  /** Costs with no common unit are compared to this share of their size. */
  public static final double INEXACT_COST_PRECISION = 1e-12;

  /** However large the costs, a cent must still show. */
  private static final double LARGEST_ERROR = 5e-4;

  public final Instance instance;

  private final double gapTolerance;
  private final Runnable onChange;
  private Duty @Nullable [] plan;
  private double cost = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;
  private long iterations;
  private boolean seeksProof;

  /** For a search that goes on to a proof, and that nobody watches. */
  public SearchState(Instance instance) {
    this(instance, 0, () -> {});
  }

  public SearchState(Instance instance, double gapTolerance, Runnable onChange) {
    this.instance = instance;
    this.gapTolerance = gapTolerance;
    this.onChange = onChange;
  }

  /** Keeps a copy of the plan if it is valid and the best so far, and says whether it did. */
  public boolean offer(Duty[] candidate) {
    double offered = instance.cost(candidate);
    if (offered >= cost) {
      return false;
    }
    plan = candidate.clone();
    cost = offered;
    onChange.run();
    return true;
  }

  /**
   * Takes a bound, safe against rounding, on the plans that beat the best. An infinite one says
   * that there are none.
   */
  public void raiseBound(double onBetterPlans) {
    double proved = Math.min(cost, onBetterPlans);
    if (proved > bound) {
      bound = instance.roundUp(proved);
      onChange.run();
    }
  }

  /** Notes a proof that no plan costs less than the {@link #cutoff}. */
  public void declareExhausted() {
    raiseBound(cost);
  }

  /** Where no limit binds, this is a proof that needs no engine. */
  public void proveIfUnhindered() {
    if (plan != null && instance.roundUp(instance.costWithoutLimits()) >= cutoff()) {
      declareExhausted();
    }
  }

  /** While this is set, a gap within the tolerance does not end the search. */
  public void seekProof(boolean seeks) {
    seeksProof = seeks;
  }

  public void countIteration() {
    iterations++;
    onChange.run();
  }

  /** Never to be written to. */
  public Duty @Nullable [] plan() {
    return plan;
  }

  /** Infinite without a plan. */
  public double cost() {
    return cost;
  }

  public double bound() {
    return isProved() ? cost : bound;
  }

  public long iterations() {
    return iterations;
  }

  /** A search need not look where its bound, rounded up by the instance, is this or more. */
  public double cutoff() {
    if (plan == null) {
      return cost;
    }
    double inexact =
        Math.min(INEXACT_COST_PRECISION * Math.abs(cost), LARGEST_ERROR + Math.ulp(cost));
    return cost - (instance.costStep > 0 ? instance.costStep / 2 : inexact);
  }

  /** Whether the plan is optimal or, if there is none, none exists. */
  public boolean isProved() {
    return bound >= cutoff();
  }

  public boolean isWithinTolerance() {
    return plan != null && gapTolerance > 0 && cost - bound <= gapTolerance * Math.abs(cost);
  }

  /** Whether there is nothing left to search for. */
  public boolean isSettled() {
    return isProved() || (!seeksProof && isWithinTolerance());
  }
}
