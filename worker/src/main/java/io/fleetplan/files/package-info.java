/**
 * Reads requests and earlier schedules from files, whichever of JSON, CSV and OR-Library they are
 * in.
 */
@NullMarked
package io.fleetplan.files;

import org.jspecify.annotations.NullMarked;
