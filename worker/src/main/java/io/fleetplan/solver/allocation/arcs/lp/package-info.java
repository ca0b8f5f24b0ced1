/**
 * The linear relaxation: a generalized network simplex, its duals and the bound that they prove.
 */
@NullMarked
package io.fleetplan.solver.allocation.arcs.lp;

import org.jspecify.annotations.NullMarked;
