/** The rules of a request, a class for each: what makes it valid. */
@NullMarked
package io.fleetplan.planning.rules;

import org.jspecify.annotations.NullMarked;
