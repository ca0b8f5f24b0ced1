package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a good flow near a centre. It keeps working memory, so each thread needs its own, but the
 * outcome of a call depends on its arguments alone.
 */
public final class Refiner {
  /** Work for each vehicle. The polish is in proportion to the sweeps before it. */
  private static final long POLISH_WORK_FOR_SWEEP = 1_000;

  private static final long REPAIR_WORK = 3_000;

  private final Network network;

  private final MessagePassing messages;
  private final Annealing chains;

  public Refiner(CoreProblem core, StopRule stop) {
    this.network = core.network;

    messages = new MessagePassing(core, stop);
    chains = new Annealing(core, stop);
  }

  /**
   * Replaces the flow, and returns the work done. The flow may still overload a vehicle.
   *
   * @param guide with one, the flow starts as its parent's
   */
  public long refine(int[] flow, @Nullable Guide guide, Effort effort, SplittableRandom random) {
    long before = work();
    if (effort.sweeps() > 0) {
      messages.improve(flow, guide, effort, random);
    }
    chains.improve(
        flow,
        effort.scale(),
        Math.max(REPAIR_WORK, POLISH_WORK_FOR_SWEEP * effort.sweeps()),
        random);

    return work() - before + 20L * network.arcCount;
  }

  private long work() {
    return messages.work() + chains.work();
  }
}
