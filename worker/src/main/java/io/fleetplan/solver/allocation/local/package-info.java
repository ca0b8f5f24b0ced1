/**
 * The local search, which knows every rule and waits for no relaxation. It mends and improves
 * plans.
 */
@NullMarked
package io.fleetplan.solver.allocation.local;

import org.jspecify.annotations.NullMarked;
