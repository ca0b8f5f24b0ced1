/**
 * The optimizer's entry point. It has no Kafka, Avro, I/O or clock: the stop rule and the listener
 * are handed in.
 */
@NullMarked
package io.fleetplan.solver;

import org.jspecify.annotations.NullMarked;
