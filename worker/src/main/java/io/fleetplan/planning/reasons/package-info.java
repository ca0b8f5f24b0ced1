/** Says, in the caller's ids, why a valid request has no schedule. */
@NullMarked
package io.fleetplan.planning.reasons;

import org.jspecify.annotations.NullMarked;
