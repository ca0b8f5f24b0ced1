/** One day's trips as a feed or a sheet gives them, before they are a request. */
@NullMarked
package io.fleetplan.files.day;

import org.jspecify.annotations.NullMarked;
