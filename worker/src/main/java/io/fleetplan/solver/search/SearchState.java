package io.fleetplan.solver.search;

import org.jspecify.annotations.Nullable;

/**
 * The best plan and bound of a problem so far, where its engines meet. It belongs to the thread
 * that runs the search.
 *
 * @param <P> the plans
 */
public class SearchState<P> {
  /** Costs with no common unit are compared to this share of their size. */
  public static final double INEXACT_COST_PRECISION = 1e-12;

  /** However large the costs, a cent must still show. */
  private static final double LARGEST_ERROR = 5e-4;

  /** Rounding puts no bound further above a plan than this share of the plan's terms. */
  private static final double MOST_ROUNDING = 1e-10;

  private final Objective<P> objective;
  private final double gapTolerance;
  private final long mostIterations;
  private final Runnable onChange;
  private @Nullable P plan;
  private double cost = Double.POSITIVE_INFINITY;
  private double bound = Double.NEGATIVE_INFINITY;
  private long iterations;
  private boolean seeksProof;
  private @Nullable String contradiction;

  public SearchState(
      Objective<P> objective, double gapTolerance, long mostIterations, Runnable onChange) {
    this.objective = objective;
    this.gapTolerance = gapTolerance;
    this.mostIterations = mostIterations;
    this.onChange = onChange;
  }

  /** Keeps a copy of the plan if it is valid and the best so far, and says whether it did. */
  public boolean offer(P candidate) {
    double offered = objective.cost(candidate);
    if (offered >= cost) {
      return false;
    }
    plan = objective.copy(candidate);
    cost = offered;
    holdAgainstPlan(bound);
    onChange.run();
    return true;
  }

  /** Takes a bound on all plans that is safe against rounding. If infinite, there is no plan. */
  public void raiseBound(double onAllPlans) {
    holdAgainstPlan(onAllPlans);
    raiseBoundOnBetterPlans(onAllPlans);
  }

  /** The same from a search that has left out what cannot beat the {@link #cutoff}. */
  public void raiseBoundOnBetterPlans(double onBetterPlans) {
    double proved = Math.min(cost, onBetterPlans);
    if (proved > bound && contradiction == null) {
      bound = objective.roundUp(proved);
      onChange.run();
    }
  }

  /** Notes a proof that no plan costs less than the {@link #cutoff}. */
  public void declareExhausted() {
    raiseBoundOnBetterPlans(cost);
  }

  /**
   * A plan is checked and a bound is not, so where they disagree the bound goes. No later one is
   * taken, since the engine at fault is not known. With assertions on, as in tests, this throws.
   */
  private void holdAgainstPlan(double claimed) {
    if (claimed > cost
        && contradiction == null
        && claimed - cost > MOST_ROUNDING * (1 + Math.abs(cost) + objective.mostGains())) {
      contradiction = "A plan costs " + cost + ", below the lower bound of " + claimed;
      assert false : contradiction;
      bound = Double.NEGATIVE_INFINITY;
      onChange.run();
    }
  }

  /** Why there is no bound any more; null unless a plan has refuted one. */
  public @Nullable String contradiction() {
    return contradiction;
  }

  /** While this is set, a gap within the tolerance does not end the search. */
  public void seekProof(boolean seeks) {
    seeksProof = seeks;
  }

  public void countIteration() {
    iterations++;
    onChange.run();
  }

  public boolean hasIterationsLeft() {
    return iterations < mostIterations;
  }

  /** Never to be written to. */
  public @Nullable P plan() {
    return plan;
  }

  /** Infinite without a plan. */
  public double cost() {
    return cost;
  }

  public double bound() {
    return isProved() ? cost : bound;
  }

  /** Null if there is none, or no plan can exist. */
  public @Nullable Double finiteBound() {
    return Double.isFinite(bound()) ? bound() : null;
  }

  public double costStep() {
    return objective.costStep();
  }

  public long iterations() {
    return iterations;
  }

  /** A search need not look where its bound, rounded up by the objective, is this or more. */
  public double cutoff() {
    if (plan == null) {
      return cost;
    }
    double inexact =
        Math.min(INEXACT_COST_PRECISION * Math.abs(cost), LARGEST_ERROR + Math.ulp(cost));
    return cost - (objective.costStep() > 0 ? objective.costStep() / 2 : inexact);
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
