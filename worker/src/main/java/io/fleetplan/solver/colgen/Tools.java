package io.fleetplan.solver.colgen;

import io.fleetplan.solver.colgen.pricing.Pricer;
import io.fleetplan.solver.engine.Engine;
import io.fleetplan.solver.engine.SearchState;
import io.fleetplan.solver.engine.WorkMeter;

/** What all the masters of one solve share. The pricer counts its work on the same meter. */
public record Tools(Pricer pricer, WorkMeter meter, FewVehicles fewVehicles) {
  /** Starts the engines that plan vehicle by vehicle. They count their own work. */
  @FunctionalInterface
  public interface FewVehicles {
    Engine start(SearchState state, long seed);
  }
}
