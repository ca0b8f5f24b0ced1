package io.fleetplan.solver.explain;

import io.fleetplan.solver.lp.Relaxation;
import io.fleetplan.solver.network.CompiledNetwork;

/** A solved linear relaxation, in the caller's units. */
public final class Duals {
  final CompiledNetwork compiled;
  final Relaxation relaxation;

  private Duals(CompiledNetwork compiled, Relaxation relaxation) {
    this.compiled = compiled;
    this.relaxation = relaxation;
  }

  public static Duals of(CompiledNetwork compiled, Relaxation relaxation) {
    return new Duals(compiled, relaxation);
  }
}
