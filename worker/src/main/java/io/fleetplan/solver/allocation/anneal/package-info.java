/** A local search that knows every rule: ejection chains under simulated annealing. */
@NullMarked
package io.fleetplan.solver.allocation.anneal;

import org.jspecify.annotations.NullMarked;
