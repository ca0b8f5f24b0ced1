/** Reads the cancellations, and says which request records they cover. */
@NullMarked
package io.fleetplan.service.cancellation;

import org.jspecify.annotations.NullMarked;
