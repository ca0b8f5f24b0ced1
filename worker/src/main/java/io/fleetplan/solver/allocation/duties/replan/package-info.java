/** Improves the plans of a large fleet by replanning a few vehicles at a time. */
@NullMarked
package io.fleetplan.solver.allocation.duties.replan;

import org.jspecify.annotations.NullMarked;
