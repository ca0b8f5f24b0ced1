/** The rules of a request, a class for each: what makes it valid, and which limits it sets. */
@NullMarked
package io.fleetplan.planning.rules;

import org.jspecify.annotations.NullMarked;
