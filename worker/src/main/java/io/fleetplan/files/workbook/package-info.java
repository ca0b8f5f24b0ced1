/**
 * Reads and writes .xlsx and .ods files. Their libraries are loaded from here only, and only when
 * needed.
 */
@NullMarked
package io.fleetplan.files.workbook;

import org.jspecify.annotations.NullMarked;
