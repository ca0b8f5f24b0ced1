/** Branch and cut on a mixed-integer programme, with bounds that are safe against rounding. */
@NullMarked
package io.fleetplan.solver.math.mip;

import org.jspecify.annotations.NullMarked;
