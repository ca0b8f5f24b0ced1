/** An instance as arcs from lines to single vehicles, with whole-number times and costs. */
@NullMarked
package io.fleetplan.solver.allocation.arcs.network;

import org.jspecify.annotations.NullMarked;
