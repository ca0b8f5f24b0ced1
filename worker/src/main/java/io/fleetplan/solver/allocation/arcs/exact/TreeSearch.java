package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.exact.NodeBound.Purpose;
import io.fleetplan.solver.allocation.arcs.exact.NodeBound.Verdict;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Branch and bound that always works on the open node with the lowest bound.
 *
 * <p>An open node is first surveyed, and divided if the question is which vehicles to open. After
 * that it is searched in depth-first passes. A pass asks whether some flow costs its target or
 * less, and one that ends without such a flow lifts the open node's bound above the target. So the
 * bound rises as in a best-first search, while only one path is stored.
 */
final class TreeSearch {
  /** The multipliers kept for the open nodes, and for the path, are held to about this many. */
  private static final int MOST_NUMBERS = 1 << 20;

  /** A memo's objects take about as much room as this many numbers. */
  private static final int MEMO_OVERHEAD = 64;

  private final Domain domain;
  private final NodeBound nodeBound;
  private final Incumbent incumbent;
  private final WorkMeter meter;
  private final SearchPath path;
  private final int mostMemos;

  private final PriorityQueue<OpenNode> waiting =
      new PriorityQueue<>(Comparator.comparingLong(open -> open.bound));

  private OpenNode open;
  private Purpose purpose = Purpose.ROOT;
  private long target = Long.MAX_VALUE;
  private boolean nodeEntered;
  private long work;
  private long workBeforeNode;

  TreeSearch(Domain domain, NodeBound nodeBound, Incumbent incumbent, long bound, WorkMeter meter) {
    this.domain = domain;
    this.nodeBound = nodeBound;
    this.incumbent = incumbent;
    this.meter = meter;
    mostMemos =
        1 + MOST_NUMBERS / (domain.network.lineCount + domain.network.vehicleCount + MEMO_OVERHEAD);
    path = new SearchPath(domain, nodeBound, mostMemos);
    open = new OpenNode(bound, nodeBound.newMemo());
  }

  /** What this search has proved: no flow costs less. */
  long bound() {
    long lowest = waiting.isEmpty() ? open.bound : Math.min(open.bound, waiting.peek().bound);
    return Math.min(lowest, incumbent.costToBeat());
  }

  boolean isFinished() {
    return bound() >= incumbent.costToBeat();
  }

  boolean hasRootBound() {
    return !open.isWhole() || open.surveyedAgainst > 0;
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
      open.bound = Math.max(open.bound, nodeBound.bound());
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
      finishSurvey(nodeBound.branch());
    } else if (open.targets.isOverrun(rise(), work - workBeforeNode)) {
      open.targets.abandoned(rise());
      nextOpenNode();
    } else if (nodeBound.branch().divides(domain)) {
      path.descend(nodeBound.branch());
    }
  }

  private long cutoff() {
    return Math.min(target, incumbent.costToBeat() - 1);
  }

  private long rise() {
    return cutoff() + 1 - open.bound;
  }

  private Verdict enterNode() {
    if (!domain.propagate() || Math.max(open.bound, domain.forcedCost()) > cutoff()) {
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

  private void finishSurvey(Branch branch) {
    if (open.isWhole()) {
      domain.commit();
    }
    open.surveyedAgainst = incumbent.costToBeat();
    open.targets.surveyTook(work - workBeforeNode);
    open.memo = nodeBound.newMemo();
    open.memo.save();
    boolean aboutFleet = branch.variable >= domain.network.arcCount;
    if (aboutFleet && branch.divides(domain) && waiting.size() < mostMemos) {
      waiting.add(open.branch(branch, !branch.aboveFirst));
      open = open.branch(branch, branch.aboveFirst);
    }
    nextOpenNode();
  }

  private void finishPass() {
    if (rise() > 0) {
      open.targets.completed(rise(), work - workBeforeNode);
      open.bound = cutoff() + 1;
    }
    nextOpenNode();
  }

  private void nextOpenNode() {
    if (!waiting.isEmpty() && waiting.peek().bound < open.bound) {
      if (open.bound < incumbent.costToBeat()) {
        waiting.add(open);
      }
      open = waiting.remove();
    }
    if (isFinished()) {
      return;
    }
    workBeforeNode = work;
    path.clear();
    domain.undo(0);
    open.apply(domain);
    open.memo.restore();
    // A better incumbent narrows the whole problem further, and for good.
    boolean isStale = open.isWhole() && incumbent.costToBeat() < open.surveyedAgainst;
    if (open.surveyedAgainst == 0 || isStale) {
      purpose = open.isWhole() ? Purpose.ROOT : Purpose.OPEN_NODE;
      target = Long.MAX_VALUE;
    } else {
      purpose = Purpose.PASS;
      target = open.targets.next(open.bound, incumbent.costToBeat());
    }
  }
}
