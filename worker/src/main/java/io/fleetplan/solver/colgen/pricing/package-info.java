/** Finds the duties of a type that are worth most at given duals. */
@NullMarked
package io.fleetplan.solver.colgen.pricing;

import org.jspecify.annotations.NullMarked;
