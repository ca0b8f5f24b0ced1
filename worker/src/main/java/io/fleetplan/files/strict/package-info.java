/** Tables whose columns have fixed names, and whose cells are never guessed at. */
@NullMarked
package io.fleetplan.files.strict;

import org.jspecify.annotations.NullMarked;
