/** A result for people: a table for the terminal, and an HTML page. */
@NullMarked
package io.fleetplan.files.display;

import org.jspecify.annotations.NullMarked;
