/** Reads requests and plans from workbooks, CSV, JSON and OR-Library files, and writes plans. */
@NullMarked
package io.fleetplan.files;

import org.jspecify.annotations.NullMarked;
