/** A local search that knows every rule: ejection chains under simulated annealing. */
@NullMarked
package io.fleetplan.solver.allocation.rules.anneal;

import org.jspecify.annotations.NullMarked;
