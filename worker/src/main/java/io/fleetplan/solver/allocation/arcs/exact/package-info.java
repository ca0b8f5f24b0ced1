/** Branch and bound on arcs, with a Lagrangian and a linear bound. */
@NullMarked
package io.fleetplan.solver.allocation.arcs.exact;

import org.jspecify.annotations.NullMarked;
