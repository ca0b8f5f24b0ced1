/** Which vehicles run, where running costs something: no move of a few trips empties a vehicle. */
@NullMarked
package io.fleetplan.solver.allocation.fleet;

import org.jspecify.annotations.NullMarked;
