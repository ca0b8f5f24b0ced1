package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.search.Engine;

/** An engine whose first good plan comes with the end of its first dive. */
public interface DivingEngine extends Engine {

  boolean hasDived();
}
