package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import org.jspecify.annotations.Nullable;

/**
 * Raises the lower bound until it meets the best flow, or shows that there is no flow. It works in
 * instalments and counts its work, so the same calls always give the same answers.
 */
public final class BranchAndBound {
  private static final long TURN = 50_000;
  private static final long SET_UP_WORK_FOR_ARC = 80;
  private static final int MOST_ARCS_IN_CACHE = 50_000;

  /**
   * Up to this size, a tree is as likely as a heuristic to find a first flow that is hard to find.
   */
  private static final int MOST_ARCS_TO_FIND_A_FLOW = 2_000;

  private final Network network;
  private final Relaxation relaxation;
  private final WorkMeter meter;
  private final Incumbent incumbent;
  private final Outlook outlook;
  private @Nullable TreeRace race;
  private long granted;
  private boolean stopped;

  /** No valid flow costs this much, so a bound of this size proves that there is none. */
  private long beyondAnyFlow = Long.MAX_VALUE;

  /** Cheap: the set-up is part of {@link #advance}. */
  public BranchAndBound(Network network, Relaxation relaxation, StopRule stop) {
    this.network = network;
    this.relaxation = relaxation;
    this.meter = new WorkMeter(stop, network.arcCount > MOST_ARCS_IN_CACHE ? 2 : 1);
    this.incumbent = new Incumbent(network);
    this.outlook = new Outlook(relaxation.wholeBound());
  }

  /** Takes a copy of a valid flow, if it is the best so far. */
  public void offer(int[] validFlow) {
    incumbent.offer(validFlow);
  }

  /**
   * Goes on for about this many nanoseconds' worth of counted operations. A step that runs over is
   * taken off the next grant, and the set-up waits until the grants so far cover it.
   */
  public void advance(long work) {
    granted += Math.min(work, Long.MAX_VALUE - granted);
    if (stopped || isFinished() || granted < SET_UP_WORK_FOR_ARC * network.arcCount) {
      return;
    }
    try {
      TreeRace running = race == null ? setUp() : race;
      while (meter.spent() < granted && !isFinished()) {
        running.run(Math.min(granted, meter.spent() + TURN));
        outlook.note(meter.spent(), lowerBound());
      }
    } catch (Stopped e) {
      stopped = true; // For good, so the half-done step is never resumed.
    }
  }

  /** No valid flow costs less. It equals the best flow's cost once that is proved optimal. */
  public long lowerBound() {
    long bound = Math.max(relaxation.wholeBound(), race == null ? 0 : race.bound());
    return Math.min(bound, incumbent.costToBeat());
  }

  /** The best valid flow known, offered or found. It must not be written to. */
  public int @Nullable [] bestFlow() {
    return incumbent.flow();
  }

  /** The cost of {@link #bestFlow}, if there is one. */
  public long bestCost() {
    return incumbent.costToBeat();
  }

  /** Whether the best flow is optimal or, if there is none, no valid flow exists. */
  public boolean isFinished() {
    return lowerBound() >= incumbent.costToBeat();
  }

  /** So far, in the unit of {@link WorkMeter}. */
  public long work() {
    return meter.spent();
  }

  /** Whether a proof, or a much better bound, looks within reach. */
  public boolean isPromising() {
    boolean hasNoFlow = incumbent.costToBeat() >= beyondAnyFlow;
    return (hasNoFlow && network.arcCount <= MOST_ARCS_TO_FIND_A_FLOW)
        || Math.max(granted, meter.spent()) < Outlook.trialWork(network)
        || outlook.isPromising(meter.spent(), incumbent.costToBeat());
  }

  private TreeRace setUp() {
    beyondAnyFlow = dearestCost() + 1;
    incumbent.demandLessThan(beyondAnyFlow);
    race = new TreeRace(network, relaxation, incumbent, meter);
    return race;
  }

  private long dearestCost() {
    long total = 0;
    for (int line = 0; line < network.lineCount; line++) {
      long allArcs = 0;
      long dearestArc = 0;
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        allArcs += network.arcCost[arc] * network.arcLimit[arc];
        dearestArc = Math.max(dearestArc, network.arcCost[arc]);
        meter.spend(2);
      }
      int trips = Math.max(1, network.trips[line]);
      total += dearestArc <= allArcs / trips ? dearestArc * trips : allArcs;
    }
    for (long fixedCost : network.fixedCost) {
      total += fixedCost;
    }
    return total;
  }
}
