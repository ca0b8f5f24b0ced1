/**
 * Lagrangian relaxation by lines: the vehicles' limits get prices, and each line is solved alone.
 */
@NullMarked
package io.fleetplan.solver.allocation.lines;

import org.jspecify.annotations.NullMarked;
