/** The command line, one class a command. */
@NullMarked
package io.fleetplan.cli;

import org.jspecify.annotations.NullMarked;
