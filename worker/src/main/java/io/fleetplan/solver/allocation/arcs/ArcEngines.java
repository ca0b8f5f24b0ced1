package io.fleetplan.solver.allocation.arcs;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.arcs.exact.ExactSearch;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.memetic.BaselineSearch;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.arcs.network.NetworkState;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.hybrid.OrderedExecutor;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import org.jspecify.annotations.Nullable;

/**
 * The engines that work on arcs, as one. The first slice compiles the arcs and solves their linear
 * relaxation, so they cost nothing until they are given work.
 */
public final class ArcEngines implements Engine, AutoCloseable {

  /** Of compiling an arc, and of the passes over it around the simplex method. */
  private static final long SET_UP_WORK_FOR_ARC = 150;

  private final AllocationState shared;
  private final SolverSettings settings;
  private final StopRule stop;

  private Duty @Nullable [] hint;
  private boolean proofOnly;
  private long work;
  private @Nullable CompiledNetwork compiled;
  private @Nullable NetworkState state;
  private @Nullable Engine search;
  private @Nullable OrderedExecutor executor;

  /**
   * For an instance that they {@link #support}.
   *
   * @param hint a plan to search near as well, valid or not
   */
  public ArcEngines(
      AllocationState shared, Duty @Nullable [] hint, SolverSettings settings, StopRule stop) {
    this.shared = shared;
    this.hint = hint;
    this.settings = settings;
    this.stop = stop;
  }

  public static boolean support(Instance instance) {
    return CompiledNetwork.supports(instance);
  }

  /**
   * Searches near the state's plan, on this thread, for about this much work or until a proof.
   * Throws {@link Stopped}.
   *
   * @return the work done
   */
  public static long improve(AllocationState state, long work, long seed, StopRule stop) {
    try (ArcEngines engines =
        new ArcEngines(state, state.plan(), SolverSettings.untilProved(seed), stop)) {
      return engines.advance(work);
    }
  }

  /** As {@link #improve}, by branch and bound alone. */
  public static long prove(AllocationState state, long work, StopRule stop) {
    try (ArcEngines engines = new ArcEngines(state, null, SolverSettings.untilProved(0), stop)) {
      engines.proofOnly = true;
      return engines.advance(work);
    }
  }

  @Override
  public void step() {
    if (search == null || needsFinerGrid()) {
      work += setUp();
    } else {
      long before = search.work();
      search.step();
      work += search.work() - before;
    }
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isFinished() {
    return shared.isSettled() || (search != null && search.isFinished() && !needsFinerGrid());
  }

  private boolean needsFinerGrid() {
    return state != null && state.isGridTooCoarse();
  }

  /** Returns the work done. */
  private long setUp() {
    CompiledNetwork arcs = compile();
    Network network = arcs.network();
    NetworkState flows = new NetworkState(arcs, shared);
    compiled = arcs;
    state = flows;
    flows.raiseBound(0);
    flows.takeUpSharedPlan();
    int[] start = hint == null ? null : arcs.flow(hint);
    if (start != null) {
      flows.offer(start);
    }

    Stopped.throwIf(stop);
    LinearProgram program = new LinearProgram(network, arcs::timeUnit);
    Stopped.throwIf(stop);
    Relaxation relaxation = program.solve(stop);
    if (relaxation.outcome == Relaxation.Outcome.INFEASIBLE) {
      flows.declareInfeasible();
    } else {
      flows.raiseBound(relaxation.wholeBound());
      Stopped.throwIf(stop);

      search = startSearch(flows, program, relaxation, start);
    }
    return SET_UP_WORK_FOR_ARC * network.arcCount + program.work();
  }

  private Engine startSearch(
      NetworkState flows, LinearProgram program, Relaxation relaxation, int @Nullable [] start) {
    if (proofOnly) {
      return new ExactSearch(flows, relaxation, stop);
    }
    if (!settings.refine()) {
      return BaselineSearch.of(flows, settings, stop);
    }
    executor = new OrderedExecutor(settings.threads(), Integer.MAX_VALUE);
    return new MemeticAndExact(flows, program, relaxation, start, settings, executor, stop);
  }

  /** Once a flow avoids the prohibitive costs, the search starts again from it without them. */
  private CompiledNetwork compile() {
    int[] best = state == null ? null : state.flow();
    if (compiled == null || best == null) {
      return CompiledNetwork.of(shared.instance, stop);
    }
    close();
    hint = compiled.plan(best);
    return compiled.withoutProhibitiveCosts(best, stop);
  }

  @Override
  public void close() {
    if (executor != null) {
      executor.close();
    }
  }
}
