/**
 * Judges a schedule against the original request in exact decimals. It shares no code with the
 * search, so that one mistake cannot hide in both.
 */
@NullMarked
package io.fleetplan.check;

import org.jspecify.annotations.NullMarked;
