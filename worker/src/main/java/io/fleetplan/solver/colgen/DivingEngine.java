package io.fleetplan.solver.colgen;

import io.fleetplan.solver.engine.Engine;

/** An engine whose first good plan comes with the end of its first dive. */
public interface DivingEngine extends Engine {
  boolean hasDived();
}
