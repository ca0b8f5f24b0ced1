/** The compiled problem: types with counts, and the one test of what a duty may do and costs. */
@NullMarked
package io.fleetplan.solver.allocation.instance;

import org.jspecify.annotations.NullMarked;
