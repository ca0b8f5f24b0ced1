/** The master programme, which chooses how many vehicles run each duty, and its simplex. */
@NullMarked
package io.fleetplan.solver.allocation.duties.master;

import org.jspecify.annotations.NullMarked;
