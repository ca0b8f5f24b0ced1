/** Turns a position into a good plan near it: message passing, then ejection chains. */
@NullMarked
package io.fleetplan.solver.allocation.arcs.refine;

import org.jspecify.annotations.NullMarked;
