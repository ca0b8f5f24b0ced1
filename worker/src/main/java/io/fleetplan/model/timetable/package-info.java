/** A timetable and its blocks, by index and in doubles. */
@NullMarked
package io.fleetplan.model.timetable;

import org.jspecify.annotations.NullMarked;
