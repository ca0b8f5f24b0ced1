/**
 * What all readers share: decoding, the user's hints about a file, and errors that say where and
 * why.
 */
@NullMarked
package io.fleetplan.files.input;

import org.jspecify.annotations.NullMarked;
