/** Exactly one answer for each record: partition ownership, offsets and transactions. */
@NullMarked
package io.fleetplan.service.delivery;

import org.jspecify.annotations.NullMarked;
