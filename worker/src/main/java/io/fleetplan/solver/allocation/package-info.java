/** Trips without times: the search, and the portfolio of its engines. */
@NullMarked
package io.fleetplan.solver.allocation;

import org.jspecify.annotations.NullMarked;
