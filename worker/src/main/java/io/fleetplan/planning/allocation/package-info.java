/**
 * Requests for trips without times: the way to the solver's problem and back, and why one has no
 * schedule.
 */
@NullMarked
package io.fleetplan.planning.allocation;

import org.jspecify.annotations.NullMarked;
