/** The duty engine: column generation over types, diving, and branching. */
@NullMarked
package io.fleetplan.solver.allocation.duties.colgen;

import org.jspecify.annotations.NullMarked;
