/** Algorithms that know no fleet. */
@NullMarked
package io.fleetplan.solver.math;

import org.jspecify.annotations.NullMarked;
