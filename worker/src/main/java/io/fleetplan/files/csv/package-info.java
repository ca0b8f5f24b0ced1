/** Results as CSV that a spreadsheet opens unchanged. */
@NullMarked
package io.fleetplan.files.csv;

import org.jspecify.annotations.NullMarked;
