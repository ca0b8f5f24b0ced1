package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.WorkMeter;

/** What all the masters of one solve share. The pricer counts its work on the same meter. */
public record Tools(Pricer pricer, WorkMeter meter, FewVehicles fewVehicles) {
  /** Starts the engines that plan vehicle by vehicle. They count their own work. */
  @FunctionalInterface
  public interface FewVehicles {
    Engine start(AllocationState state, long seed);
  }
}
