/** One measurement each, with its targets. */
@NullMarked
package io.fleetplan.benchmark.solver.suites;

import org.jspecify.annotations.NullMarked;
