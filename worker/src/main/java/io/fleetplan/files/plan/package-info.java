/** A result arranged for people: by type and duty, by line, and in the input's units. */
@NullMarked
package io.fleetplan.files.plan;

import org.jspecify.annotations.NullMarked;
