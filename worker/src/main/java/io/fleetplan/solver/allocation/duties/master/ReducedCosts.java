package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.model.Duty;

/** How much worse a duty is, at some duals, than its type's best. */
@FunctionalInterface
public interface ReducedCosts {
  double of(int type, Duty duty);
}
