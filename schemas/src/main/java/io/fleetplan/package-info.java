/** The messages of the contract. Their classes are generated from the schemas in src/main/avro. */
@NullMarked
package io.fleetplan;

import org.jspecify.annotations.NullMarked;
