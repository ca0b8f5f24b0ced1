/** All that planning knows of a kind of request. Each kind has a package beside this one. */
@NullMarked
package io.fleetplan.planning.kind;

import org.jspecify.annotations.NullMarked;
