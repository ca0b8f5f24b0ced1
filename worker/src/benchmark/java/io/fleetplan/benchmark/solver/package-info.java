/** The solver benchmark's command. docs/benchmarks.md gives its method. */
@NullMarked
package io.fleetplan.benchmark.solver;

import org.jspecify.annotations.NullMarked;
