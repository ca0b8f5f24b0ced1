/** CSV as spreadsheets save it and open it. */
@NullMarked
package io.fleetplan.files.csv;

import org.jspecify.annotations.NullMarked;
