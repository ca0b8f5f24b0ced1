package io.fleetplan.solver.search;

import io.fleetplan.model.Duty;

/** Hears what one engine finds that is of use to another, beyond the best plan and bound. */
public interface Findings {
  /** How much worse a duty is, at some duals, than its type's best. */
  @FunctionalInterface
  interface ReducedCosts {
    double of(int type, Duty duty);
  }

  /** Valid duties, which may leave lines short and need not be the best. */
  void foundPlan(Duty[] plan);

  default void foundDuals(ReducedCosts reducedCosts) {}
}
