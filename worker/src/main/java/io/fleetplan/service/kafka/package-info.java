/** The worker's Kafka clients and topics, and the failures that no retry mends. */
@NullMarked
package io.fleetplan.service.kafka;

import org.jspecify.annotations.NullMarked;
