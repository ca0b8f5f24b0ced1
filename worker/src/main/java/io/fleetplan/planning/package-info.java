/**
 * The one path from a request to its result, for the worker and the command line: validate, solve,
 * recheck, answer.
 */
@NullMarked
package io.fleetplan.planning;

import org.jspecify.annotations.NullMarked;
