/** What a worker is told: its settings and its Kafka client properties. */
@NullMarked
package io.fleetplan.service.config;

import org.jspecify.annotations.NullMarked;
