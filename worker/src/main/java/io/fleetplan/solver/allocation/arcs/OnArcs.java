package io.fleetplan.solver.allocation.arcs;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.arcs.lp.Arcs;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Compiles an instance's arcs, solves their linear relaxation, and then runs a search on them. */
public final class OnArcs implements Engine {
  /** Of compiling an arc, and of the passes over it around the simplex method. */
  private static final long SET_UP_WORK_FOR_ARC = 150;

  private final AllocationState shared;
  private final StopRule stop;
  private final Function<Arcs, Engine> maker;
  private Duty @Nullable [] hint;
  private @Nullable CompiledNetwork compiled;
  private @Nullable NetworkState state;
  private @Nullable Engine search;
  private long work;

  /** The hint is a plan to search near as well, valid or not. */
  public OnArcs(
      AllocationState shared, Duty @Nullable [] hint, StopRule stop, Function<Arcs, Engine> maker) {
    this.shared = shared;
    this.hint = hint;
    this.stop = stop;
    this.maker = maker;
  }

  @Override
  public void step() {
    if (state == null || search == null || state.isGridTooCoarse()) {
      setUp(compile());
    } else {
      state.takeUpSharedPlan();
      work += search.advance(1);
    }
  }

  /** Once a flow avoids the prohibitive costs, the search starts again from it without them. */
  private CompiledNetwork compile() {
    int[] best = state == null ? null : state.flow();
    if (compiled == null || best == null) {
      return CompiledNetwork.of(shared.instance, stop);
    }
    hint = compiled.plan(best);
    return compiled.withoutProhibitiveCosts(best, stop);
  }

  private void setUp(CompiledNetwork arcs) {
    compiled = arcs;
    NetworkState flows = new NetworkState(arcs, shared);
    state = flows;
    flows.raiseBound(0);
    flows.takeUpSharedPlan();
    int[] start = hint == null ? null : arcs.flow(hint);
    if (start != null) {
      flows.offer(start);
    }
    Stopped.throwIf(stop);
    LinearProgram program = new LinearProgram(arcs.network(), arcs::timeUnit);
    Stopped.throwIf(stop);
    Relaxation root = program.solve(stop);
    work += SET_UP_WORK_FOR_ARC * arcs.network().arcCount + program.work();
    if (root.outcome == Relaxation.Outcome.INFEASIBLE) {
      flows.declareInfeasible();
    } else {
      flows.raiseBound(root.wholeBound());
      Stopped.throwIf(stop);
      search = maker.apply(new Arcs(flows, program, root, start));
    }
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isFinished() {
    return shared.isSettled()
        || (state != null && !state.isGridTooCoarse() && (search == null || search.isFinished()));
  }
}
