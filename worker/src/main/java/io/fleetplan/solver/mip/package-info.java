/** Branch and cut on the compact integer programme, which has every rule. */
@NullMarked
package io.fleetplan.solver.mip;

import org.jspecify.annotations.NullMarked;
