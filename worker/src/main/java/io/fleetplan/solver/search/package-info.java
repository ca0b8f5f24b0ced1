/** What any search needs: its state, engines, their scheduler, and the measure of work. */
@NullMarked
package io.fleetplan.solver.search;

import org.jspecify.annotations.NullMarked;
