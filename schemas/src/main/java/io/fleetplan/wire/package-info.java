/**
 * The messages as Kafka carries them: topics, headers, limits, and the codec for Avro single-object
 * encoding and the Confluent wire format.
 */
@NullMarked
package io.fleetplan.wire;

import org.jspecify.annotations.NullMarked;
