/**
 * Lagrangian relaxation by lines: the vehicles' limits get prices, and each line is solved alone.
 */
@NullMarked
package io.fleetplan.solver.lines;

import org.jspecify.annotations.NullMarked;
