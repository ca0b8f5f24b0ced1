/** Saves running solves, so that the next owner of their partition carries them on. */
@NullMarked
package io.fleetplan.service.checkpoint;

import org.jspecify.annotations.NullMarked;
