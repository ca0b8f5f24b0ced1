package io.fleetplan.solver.bound;

import io.fleetplan.solver.bound.NodeBound.Split;
import io.fleetplan.solver.bound.NodeBound.Verdict;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Branch and bound in depth-first passes. Each pass asks whether some flow costs its target or
 * less, and one that ends without such a flow lifts the bound above the target. So the bound rises
 * as in a best-first search, while only one path is ever stored.
 */
final class TreeSearch {
  private final Domain domain;
  private final NodeBound nodeBound;
  private final Incumbent incumbent;
  private final Meter meter;
  private final Targets targets = new Targets();
  private final BitSet ruledOut = new BitSet();

  private long bound;
  private long work;

  /** Between passes the whole problem is narrowed for good, against the cost to beat. */
  private boolean atRoot = true;

  private long costToBeatAtRoot;
  private long target;
  private long passStart;
  private boolean nodeEntered;
  long nodes;

  private Level[] path = new Level[0];
  private int depth;

  /** A split on the current path. */
  private static final class Level {
    final Split split = new Split();
    int mark;
    boolean inSecondBranch;
  }

  TreeSearch(Domain domain, NodeBound nodeBound, Incumbent incumbent, long bound, Meter meter) {
    this.domain = domain;
    this.nodeBound = nodeBound;
    this.incumbent = incumbent;
    this.bound = bound;
    this.meter = meter;
  }

  /** What this search has proved: no flow costs less. */
  long bound() {
    return Math.min(bound, incumbent.costToBeat());
  }

  boolean isFinished() {
    return bound >= incumbent.costToBeat();
  }

  long work() {
    return work;
  }

  /** A guess at the work still needed to finish. */
  double workToFinish() {
    return targets.workFor(incumbent.costToBeat() - bound());
  }

  boolean isRuledOut(int arc) {
    return ruledOut.get(arc);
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
    if (atRoot && nodeEntered) {
      bound = Math.max(bound, nodeBound.bound());
    }
    if (verdict == Verdict.UNDECIDED) {
      return;
    }
    nodeEntered = false;
    if (verdict == Verdict.PRUNED || !domain.propagate()) {
      backtrack();
    } else if (atRoot) {
      leaveRoot();
    } else if (targets.isOverrun(cutoff() + 1 - bound, work - passStart)) {
      if (Tune.LOG)
        System.out.println(
            "   abandon "
                + nodeBound.getClass().getSimpleName()
                + " "
                + cutoff()
                + " work "
                + (work - passStart) / 1000);
      targets.abandoned(cutoff() + 1 - bound);
      startOver();
    } else {
      descend(nodeBound.split());
    }
  }

  private long cutoff() {
    long highest = incumbent.costToBeat() - 1;
    return atRoot ? highest : Math.min(target, highest);
  }

  private Verdict enterNode() {
    nodes++;
    if (!domain.propagate() || domain.forcedCost() > cutoff()) {
      return Verdict.PRUNED;
    }
    if (domain.freeArcCount() == 0) {
      meter.spend(4L * domain.network.arcCount);
      incumbent.offer(domain.lower);
      return Verdict.PRUNED;
    }
    if (atRoot) {
      nodeBound.enterRoot();
    } else {
      nodeBound.enter();
    }
    nodeEntered = true;
    return Verdict.UNDECIDED;
  }

  private void leaveRoot() {
    if (Tune.LOG)
      System.out.println(
          "   root "
              + nodeBound.getClass().getSimpleName()
              + " "
              + bound
              + " work "
              + work / 1000
              + " free "
              + domain.freeArcCount());
    domain.commit();
    for (int arc = 0; arc < domain.network.arcCount; arc++) {
      if (domain.upper[arc] == 0) {
        ruledOut.set(arc);
      }
      meter.spend(2);
    }
    costToBeatAtRoot = incumbent.costToBeat();
    nodeBound.remember(0);
    startOver();
  }

  private void startOver() {
    domain.undo(0);
    depth = 0;
    nodeBound.recall(0);
    atRoot = incumbent.costToBeat() < costToBeatAtRoot;
    target = targets.next(bound(), incumbent.costToBeat());
    passStart = work;
  }

  private void descend(Split split) {
    int least = domain.lower[split.variable];
    int most = domain.upper[split.variable];
    if (split.value < least || split.value >= most) {
      return; // The node's own deductions overtook the split, so it is bounded again.
    }
    if (depth == path.length) {
      path = Arrays.copyOf(path, 2 * depth + 16);
      Arrays.setAll(path, at -> at < depth ? path[at] : new Level());
    }
    // Splits that shave a trip off a wide range could go on and on; halving keeps the path short.
    boolean halve = depth > 32 + 4L * domain.network.lineCount;
    Level level = path[depth++];
    int value = halve ? least + (most - least) / 2 : split.value;
    level.split.set(split.variable, value, split.aboveFirst);
    level.mark = domain.mark();
    level.inSecondBranch = false;
    nodeBound.remember(depth);
    branch(level.split, split.aboveFirst);
  }

  private void branch(Split split, boolean above) {
    domain.restrict(
        split.variable, above ? split.value + 1L : 0, above ? Integer.MAX_VALUE : split.value);
  }

  private void backtrack() {
    while (depth > 0 && path[depth - 1].inSecondBranch) {
      depth--;
    }
    if (depth > 0) {
      Level level = path[depth - 1];
      level.inSecondBranch = true;
      domain.undo(level.mark);
      nodeBound.recall(depth);
      branch(level.split, !level.split.aboveFirst);
      return;
    }
    long rise = cutoff() + 1 - bound;
    bound += rise;
    if (Tune.LOG)
      System.out.println(
          "   pass "
              + nodeBound.getClass().getSimpleName()
              + " "
              + bound
              + " work "
              + (work - passStart) / 1000
              + " nodes "
              + nodes);
    if (!isFinished()) {
      targets.completed(rise, work - passStart);
      startOver();
    }
  }
}
