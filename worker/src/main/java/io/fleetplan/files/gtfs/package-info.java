/** GTFS feeds: one day of them in, and its blocks out. */
@NullMarked
package io.fleetplan.files.gtfs;

import org.jspecify.annotations.NullMarked;
