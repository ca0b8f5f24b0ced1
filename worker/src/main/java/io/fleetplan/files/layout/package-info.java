/** Finds the lists and matrices on sheets, and presents both as tables of known columns. */
@NullMarked
package io.fleetplan.files.layout;

import org.jspecify.annotations.NullMarked;
