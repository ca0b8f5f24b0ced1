/** Turns a problem into an instance, and the instance's duties back into a plan. */
@NullMarked
package io.fleetplan.solver.allocation.compile;

import org.jspecify.annotations.NullMarked;
