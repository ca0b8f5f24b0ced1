/** What an operator sees of a worker: meters, health, their HTTP endpoint, and the log. */
@NullMarked
package io.fleetplan.monitoring;

import org.jspecify.annotations.NullMarked;
