/**
 * The open solvers that fleetplan is compared with. They get one integer model, and run in a child
 * process, so that a crash or an overrun costs one result and not the benchmark.
 */
@NullMarked
package io.fleetplan.benchmark.solver.peers;

import org.jspecify.annotations.NullMarked;
