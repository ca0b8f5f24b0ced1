/**
 * What all engines share: their interface, the state in which they meet, and the measure of work.
 */
@NullMarked
package io.fleetplan.solver.search;

import org.jspecify.annotations.NullMarked;
