package io.fleetplan.solver.colgen;

import io.fleetplan.model.Duty;
import org.jspecify.annotations.Nullable;

/** A way from a solved master to a plan, in steps. */
interface Descent {
  /** Returns whether it is over. It gives up once the master costs more than the cutoff. */
  boolean step(double cutoff);

  /** Valid duties, which may leave lines short; null if it gave up. */
  Duty @Nullable [] plan();
}
