/** Writes a caller's text and numbers for people to read. It depends on no other package. */
@NullMarked
package io.fleetplan.text;

import org.jspecify.annotations.NullMarked;
