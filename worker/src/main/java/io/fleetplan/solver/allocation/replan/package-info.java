/** The outer search: a population of plans, and the methods that refine their offspring. */
@NullMarked
package io.fleetplan.solver.allocation.replan;

import org.jspecify.annotations.NullMarked;
