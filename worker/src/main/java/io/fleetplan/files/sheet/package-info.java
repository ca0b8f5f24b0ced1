/** A grid of cells, whichever kind of file it came from. */
@NullMarked
package io.fleetplan.files.sheet;

import org.jspecify.annotations.NullMarked;
