/** The genetic and swarm hybrid for any kind of problem, and the threads that it refines on. */
@NullMarked
package io.fleetplan.solver.hybrid;

import org.jspecify.annotations.NullMarked;
