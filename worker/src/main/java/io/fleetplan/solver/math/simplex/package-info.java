/**
 * A dual simplex for any linear programme with bounded variables. It only proposes: see its users
 * for proofs.
 */
@NullMarked
package io.fleetplan.solver.math.simplex;

import org.jspecify.annotations.NullMarked;
