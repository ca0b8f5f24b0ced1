/** Requests for trips without times: the way to the solver's problem, and back. */
@NullMarked
package io.fleetplan.planning.allocation;

import org.jspecify.annotations.NullMarked;
