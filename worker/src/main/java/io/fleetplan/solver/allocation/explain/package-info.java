/** What a planner learns beside the plan: marginal costs, or how much time is lacking. */
@NullMarked
package io.fleetplan.solver.allocation.explain;

import org.jspecify.annotations.NullMarked;
