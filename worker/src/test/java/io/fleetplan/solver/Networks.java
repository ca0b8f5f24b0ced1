package io.fleetplan.solver;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.Fleets;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.search.StopRule;

/** The way from a problem to its arcs, for the tests of the engines that work on them. */
public final class Networks {
  private Networks() {}

  /** Null if the pins alone break a rule. */
  public static CompiledNetwork compile(Problem problem) {
    CompiledProblem compiled = InstanceCompiler.compile(problem, StopRule.NEVER);
    return compiled == null ? null : CompiledNetwork.of(compiled.instance, StopRule.NEVER);
  }

  public static Network named(String name) {
    return compile(Fleets.named(name)).network();
  }
}
