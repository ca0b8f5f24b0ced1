/** An instance as an integer programme with a column for each pair, which has every rule. */
@NullMarked
package io.fleetplan.solver.allocation.compact;

import org.jspecify.annotations.NullMarked;
