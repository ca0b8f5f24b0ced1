/** A local search that knows every rule: ejection chains under simulated annealing. */
@NullMarked
package io.fleetplan.solver.anneal;

import org.jspecify.annotations.NullMarked;
