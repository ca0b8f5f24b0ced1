/** Plain JSON in and out, driven by the Avro schemas so that the two cannot drift apart. */
@NullMarked
package io.fleetplan.files.json;

import org.jspecify.annotations.NullMarked;
