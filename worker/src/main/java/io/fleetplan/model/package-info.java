/** The planning problem and a plan for it, in the caller's units. Plain Java. */
@NullMarked
package io.fleetplan.model;

import org.jspecify.annotations.NullMarked;
