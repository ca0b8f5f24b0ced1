package io.fleetplan.solver.refine;

import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.StopRule;
import io.fleetplan.solver.network.Tune;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds a good flow near a centre. It keeps working memory, so each thread needs its own, but the
 * outcome of a call depends on its arguments alone.
 */
public final class Refiner {
  private static final double POLISH = Tune.of("pol", 30000),
      ST = Tune.of("st", 0.0065),
      FP = Tune.of("fp", 6.5),
      SAW = Tune.of("saw", 300_000),
      SAT = Tune.of("sat", 0.04),
      SAP = Tune.of("sap", 0.05),
      SPL = Tune.of("spl", 1);

  private final Network network;
  private final Shortlist shortlist;
  private final MessagePassing messages;
  private final Annealing chains;

  public Refiner(Shortlist shortlist, StopRule stop) {
    this.network = shortlist.network;
    this.shortlist = shortlist;
    messages = new MessagePassing(shortlist, stop);
    chains = new Annealing(shortlist, stop);
  }

  /**
   * Replaces the flow, and returns the work done. The flow may still overload a vehicle.
   *
   * @param parent a flow whose parts are kept wherever they are better
   */
  public long refine(int[] flow, int @Nullable [] parent, Effort effort, SplittableRandom random) {
    long before = work();
    double scale = effort.scale();
    shortlist.complete(flow);
    switch (effort.method()) {
      case REPAIR -> polish(flow, scale, random);
      case CHAINS ->
          chains.improve(
              flow, SAT * scale, SAP * scale, (long) (SAW * network.vehicleCount), random);
      case MESSAGES -> {
        messages.improve(flow, effort, random);
        if (parent != null && SPL > 1) Splice.takeBetterParts(network, flow, parent);
        polish(flow, scale, random);
      }
    }
    if (parent != null && SPL > 0) {
      Splice.takeBetterParts(network, flow, parent);
    }
    return work() - before + 20L * network.arcCount;
  }

  private void polish(int[] flow, double scale, SplittableRandom random) {
    chains.improve(flow, ST * scale, FP * scale, (long) (POLISH * network.vehicleCount), random);
  }

  private long work() {
    return messages.work() + chains.work();
  }
}
