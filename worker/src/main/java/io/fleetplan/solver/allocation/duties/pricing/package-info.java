/** Finds the duties of a type that are worth most at given duals. */
@NullMarked
package io.fleetplan.solver.allocation.duties.pricing;

import org.jspecify.annotations.NullMarked;
