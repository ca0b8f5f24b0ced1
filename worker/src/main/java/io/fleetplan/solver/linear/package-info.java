/**
 * The linear relaxation: a generalized network simplex, its prices and the bound that they prove.
 */
@NullMarked
package io.fleetplan.solver.linear;

import org.jspecify.annotations.NullMarked;
