/** A real Kafka broker inside this process, on loopback, for trying things out and for tests. */
@NullMarked
package io.fleetplan.broker;

import org.jspecify.annotations.NullMarked;
