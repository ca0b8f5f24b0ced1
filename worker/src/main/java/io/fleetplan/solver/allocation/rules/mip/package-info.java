/** Branch and cut on the compact integer programme, which has every rule. */
@NullMarked
package io.fleetplan.solver.allocation.rules.mip;

import org.jspecify.annotations.NullMarked;
