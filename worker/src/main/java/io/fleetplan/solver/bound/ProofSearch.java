package io.fleetplan.solver.bound;

import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.StopRule;
import io.fleetplan.solver.network.Stopped;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Raises the lower bound until it meets the best flow, or shows that there is no flow. Two searches
 * race, one with the knapsack bound and one with the linear bound, and the one that has proved more
 * gets most of the work.
 */
public final class ProofSearch {
  private static final long TURN = 100_000;
  private static final int LEADER_SHARE = 8;
  private static final int MOST_ARCS_FOR_SIMPLEX = 200_000;
  private static final int ONLY = (int) Tune.get("only", -1);

  private final Network network;
  private final Relaxation relaxation;
  private final Meter meter;
  private final Incumbent incumbent;
  private final List<TreeSearch> searches = new ArrayList<>();
  private @Nullable KnapsackBound knapsackBound;
  private long granted;
  private boolean stopped;

  /** Cheap: the set-up is part of the first {@link #advance}. */
  public ProofSearch(Network network, Relaxation relaxation, StopRule stop) {
    this.network = network;
    this.relaxation = relaxation;
    this.meter = new Meter(stop);
    this.incumbent = new Incumbent(network);
  }

  /** Takes a copy of a valid flow, if it is the best so far. */
  public void offer(int[] validFlow) {
    incumbent.offer(validFlow);
  }

  /** Goes on for about this many nanoseconds' worth of counted operations. */
  public void advance(long work) {
    granted += Math.min(work, Long.MAX_VALUE - granted);
    try {
      while (!stopped && meter.spent() < granted && !isFinished()) {
        if (searches.isEmpty()) {
          setUp();
        }
        next().run(Math.min(granted, meter.spent() + TURN));
      }
    } catch (Stopped e) {
      stopped = true;
    }
  }

  /** No valid flow costs less. It equals the best flow's cost once that is proved optimal. */
  public long lowerBound() {
    long bound = relaxation.wholeBound();
    for (TreeSearch search : searches) {
      bound = Math.max(bound, search.bound());
    }
    return Math.min(bound, incumbent.costToBeat());
  }

  /** The best valid flow known, offered or found. It must not be written to. */
  public int @Nullable [] bestFlow() {
    return incumbent.flow();
  }

  /** Whether the best flow is optimal or, if there is none, no valid flow exists. */
  public boolean isFinished() {
    return lowerBound() >= incumbent.costToBeat();
  }

  /** Whether a proof, or a much better bound, looks within reach. */
  public boolean isPromising() {
    return searches.isEmpty() || leader().workToFinish() < 1e9;
  }

  /** The prices of the lines that have given the best knapsack bound. */
  public double[] linePrices() {
    return knapsackBound == null ? relaxation.linePrice.clone() : knapsackBound.rootPrices();
  }

  /** Whether it is known that no flow cheaper than the best one uses this arc. */
  public boolean isRuledOut(int arc) {
    for (TreeSearch search : searches) {
      if (search.isRuledOut(arc)) {
        return true;
      }
    }
    return false;
  }

  private void setUp() {
    incumbent.demandLessThan(dearestCost() + 1);
    long bound = relaxation.wholeBound();
    Domain domain = new Domain(network, meter);
    knapsackBound = new KnapsackBound(domain, incumbent, relaxation.linePrice, meter);
    searches.add(new TreeSearch(domain, knapsackBound, incumbent, bound, meter));
    if (network.arcCount <= MOST_ARCS_FOR_SIMPLEX) {
      Domain second = new Domain(network, meter);
      NodeBound simplexBound = new SimplexBound(second, incumbent, meter);
      searches.add(new TreeSearch(second, simplexBound, incumbent, bound, meter));
    }
  }

  /** No valid flow costs more, so a bound above this proves that there is none. */
  private long dearestCost() {
    long total = 0;
    for (int line = 0; line < network.lineCount; line++) {
      long allArcs = 0;
      long dearestArc = 0;
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        allArcs += network.arcCost[arc] * network.arcLimit[arc];
        dearestArc = Math.max(dearestArc, network.arcCost[arc]);
        meter.spend(1);
      }
      int trips = Math.max(1, network.trips[line]);
      total += dearestArc <= allArcs / trips ? dearestArc * trips : allArcs;
    }
    for (long fixedCost : network.fixedCost) {
      total += fixedCost;
    }
    return total;
  }

  private TreeSearch leader() {
    TreeSearch leader = searches.get(0);
    for (TreeSearch search : searches) {
      leader = search.bound() > leader.bound() ? search : leader;
    }
    return leader;
  }

  private TreeSearch next() {
    if (ONLY >= 0) return searches.get(ONLY);
    TreeSearch leader = leader();
    for (TreeSearch search : searches) {
      int share = search.bound() == leader.bound() ? 1 : LEADER_SHARE;
      if (search.work() * share < leader.work()) {
        return search;
      }
    }
    return leader;
  }

  long spent() {
    return meter.spent();
  }

  void demand(long c) {
    incumbent.demandLessThan(c);
  }
}
