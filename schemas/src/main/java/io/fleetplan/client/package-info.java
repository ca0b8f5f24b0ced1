/** A small client of the planning service. Start at {@link io.fleetplan.client.PlanningClient}. */
@NullMarked
package io.fleetplan.client;

import org.jspecify.annotations.NullMarked;
