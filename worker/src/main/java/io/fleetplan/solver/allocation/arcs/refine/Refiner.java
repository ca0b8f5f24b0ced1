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
  private static final long CHAINS_WORK = 300_000;

  /** In scales: the first temperature and overload penalty of a long run of chains. */
  private static final double CHAINS_TEMPERATURE = 0.04;

  private static final double CHAINS_PENALTY = 0.05;

  /** The same for the polish. */
  private static final double POLISH_TEMPERATURE = 0.0065;

  private static final double POLISH_PENALTY = 6.5;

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
   * @param guide with one, the flow starts as its parent's and ends no worse than a valid parent
   */
  public long refine(int[] flow, @Nullable Guide guide, Effort effort, SplittableRandom random) {
    long before = work();
    double scale = effort.scale();
    switch (effort.method()) {
      case REPAIR -> polish(flow, scale, REPAIR_WORK, random);
      case CHAINS ->
          chains.improve(
              flow, CHAINS_TEMPERATURE * scale, CHAINS_PENALTY * scale, CHAINS_WORK, random);
      case MESSAGES -> {
        messages.improve(flow, guide, effort, random);
        polish(flow, scale, POLISH_WORK_FOR_SWEEP * effort.sweeps(), random);
        if (guide != null) {
          Splice.takeBetterParts(network, flow, messages.improvedParent(guide));
        }
      }
    }
    if (guide != null) {
      Splice.takeBetterParts(network, flow, guide.parent);
    }
    return work() - before + 20L * network.arcCount;
  }

  /** Cold, and hard on overloads, so that it mends a good flow without undoing it. */
  private void polish(int[] flow, double scale, long work, SplittableRandom random) {
    chains.improve(flow, POLISH_TEMPERATURE * scale, POLISH_PENALTY * scale, work, random);
  }

  private long work() {
    return messages.work() + chains.work();
  }
}
