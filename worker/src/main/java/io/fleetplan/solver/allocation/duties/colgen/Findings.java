package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.ReducedCosts;

/** Hears what one engine finds that is of use to another, beyond the best plan and bound. */
public interface Findings {

  /** Valid duties, which may leave lines short and need not be the best. */
  void foundPlan(Duty[] plan);

  default void foundDuals(ReducedCosts reducedCosts) {}
}
