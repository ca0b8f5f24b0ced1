package io.fleetplan.solver.bound;

import io.fleetplan.solver.bound.NodeBound.Purpose;
import io.fleetplan.solver.bound.NodeBound.Verdict;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Branch and bound that always works on the region with the lowest bound.
 *
 * <p>A region is first surveyed, and divided if the question is which vehicles to open. After that
 * it is searched in depth-first passes. A pass asks whether some flow costs its target or less, and
 * one that ends without such a flow lifts the region's bound above the target. So the bound rises
 * as in a best-first search, while only one path is stored.
 */
final class TreeSearch {
  /** The multipliers kept for the regions, and for the path, are held to about this many. */
  private static final int MOST_NUMBERS = 1 << 20;

  private final Domain domain;
  private final NodeBound nodeBound;
  private final Incumbent incumbent;
  private final Meter meter;
  private final SearchPath path;
  private final int mostMemos;

  private final PriorityQueue<Region> waiting =
      new PriorityQueue<>(Comparator.comparingLong(region -> region.bound));

  private Region region;
  private Purpose purpose = Purpose.ROOT;
  private long target = Long.MAX_VALUE;
  private boolean nodeEntered;
  private long work;
  private long workBeforeRegion;

  TreeSearch(Domain domain, NodeBound nodeBound, Incumbent incumbent, long bound, Meter meter) {
    this.domain = domain;
    this.nodeBound = nodeBound;
    this.incumbent = incumbent;
    this.meter = meter;
    mostMemos = 1 + MOST_NUMBERS / (domain.network.lineCount + domain.network.vehicleCount + 64);
    path = new SearchPath(domain, nodeBound, mostMemos);
    region = new Region(bound, nodeBound.newMemo());
  }

  /** What this search has proved: no flow costs less. */
  long bound() {
    long lowest = waiting.isEmpty() ? region.bound : Math.min(region.bound, waiting.peek().bound);
    return Math.min(lowest, incumbent.costToBeat());
  }

  boolean isFinished() {
    return bound() >= incumbent.costToBeat();
  }

  boolean hasRootBound() {
    return !region.isWhole() || region.surveyedAgainst > 0;
  }

  long work() {
    return work;
  }

  /** Works until the meter reads {@code until}, or a little more. */
  void run(long until) {
    while (meter.spent() < until && !isFinished()) {
      long before = meter.spent();
      step();
      meter.spend(20);
      work += meter.spent() - before;
    }
  }

  private void step() {
    Verdict verdict = nodeEntered ? nodeBound.step(cutoff()) : enterNode();
    if (purpose != Purpose.PASS && nodeEntered) {
      region.bound = Math.max(region.bound, nodeBound.bound());
    }
    if (verdict == Verdict.UNDECIDED) {
      return;
    }
    nodeEntered = false;
    if (verdict == Verdict.PRUNED || !domain.propagate()) {
      if (!path.backtrack()) {
        finishPass();
      }
    } else if (purpose != Purpose.PASS) {
      finishSurvey(nodeBound.split());
    } else if (region.targets.isOverrun(rise(), work - workBeforeRegion)) {
      region.targets.abandoned(rise());
      nextRegion();
    } else if (nodeBound.split().divides(domain)) {
      path.descend(nodeBound.split());
    }
  }

  private long cutoff() {
    return Math.min(target, incumbent.costToBeat() - 1);
  }

  private long rise() {
    return cutoff() + 1 - region.bound;
  }

  private Verdict enterNode() {
    if (!domain.propagate() || Math.max(region.bound, domain.forcedCost()) > cutoff()) {
      return Verdict.PRUNED;
    }
    if (domain.freeArcCount() == 0) {
      meter.spend(4L * domain.network.arcCount);
      incumbent.offer(domain.lower);
      return Verdict.PRUNED;
    }
    nodeBound.enter(purpose);
    nodeEntered = true;
    return Verdict.UNDECIDED;
  }

  private void finishSurvey(Split split) {
    if (region.isWhole()) {
      domain.commit();
    }
    region.surveyedAgainst = incumbent.costToBeat();
    region.targets.surveyTook(work - workBeforeRegion);
    region.memo = nodeBound.newMemo();
    region.memo.save();
    boolean aboutFleet = split.variable >= domain.network.arcCount;
    if (aboutFleet && split.divides(domain) && waiting.size() < mostMemos) {
      waiting.add(region.branch(split, !split.aboveFirst));
      region = region.branch(split, split.aboveFirst);
    }
    nextRegion();
  }

  private void finishPass() {
    if (rise() > 0) {
      region.targets.completed(rise(), work - workBeforeRegion);
      region.bound = cutoff() + 1;
    }
    nextRegion();
  }

  private void nextRegion() {
    if (!waiting.isEmpty() && waiting.peek().bound < region.bound) {
      if (region.bound < incumbent.costToBeat()) {
        waiting.add(region);
      }
      region = waiting.remove();
    }
    if (isFinished()) {
      return;
    }
    workBeforeRegion = work;
    path.clear();
    domain.undo(0);
    region.apply(domain);
    region.memo.restore();
    // A better incumbent narrows the whole problem further, and for good.
    boolean isStale = region.isWhole() && incumbent.costToBeat() < region.surveyedAgainst;
    if (region.surveyedAgainst == 0 || isStale) {
      purpose = region.isWhole() ? Purpose.ROOT : Purpose.REGION;
      target = Long.MAX_VALUE;
    } else {
      purpose = Purpose.PASS;
      target = region.targets.next(region.bound, incumbent.costToBeat());
    }
  }
}
