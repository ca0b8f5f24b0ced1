/** What every suite needs: problems, timed and checked runs, and reports. */
@NullMarked
package io.fleetplan.benchmark.solver.harness;

import org.jspecify.annotations.NullMarked;
