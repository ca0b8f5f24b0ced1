/** Plans by first fit decreasing, with repair. Every engine may use it to finish a plan. */
@NullMarked
package io.fleetplan.solver.allocation.greedy;

import org.jspecify.annotations.NullMarked;
