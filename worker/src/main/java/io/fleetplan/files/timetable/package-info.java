/** From a day of trips, a fleet and a table of empty runs to a request; and the plan in force. */
@NullMarked
package io.fleetplan.files.timetable;

import org.jspecify.annotations.NullMarked;
