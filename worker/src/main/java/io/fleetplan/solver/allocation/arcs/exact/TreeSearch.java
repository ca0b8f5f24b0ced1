package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.exact.LagrangianBound.Purpose;
import io.fleetplan.solver.allocation.arcs.exact.LagrangianBound.Verdict;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;

/**
 * Branch and bound on the {@link LagrangianBound}, in depth-first passes. A pass asks whether some
 * flow costs its target or less, and one that ends without such a flow lifts the bound above the
 * target. So the bound rises as in a best-first search, while only one path is stored.
 */
final class TreeSearch {
  private final WorkMeter meter;
  private final Incumbent incumbent;
  private final Domain domain;
  private final LagrangianBound nodeBound;
  private final SearchPath path;
  private final PassTargets targets = new PassTargets();
  private double[] rootDuals = {};

  /** No flow that beats the incumbent costs less. */
  private long bound;

  /** The cost to beat when the root was last bounded. */
  private long surveyedAgainst;

  private Purpose purpose = Purpose.ROOT;
  private long target = Long.MAX_VALUE;
  private boolean nodeEntered;
  private long workBeforePass;

  TreeSearch(Network network, Relaxation relaxation, Incumbent incumbent, WorkMeter meter) {
    this.meter = meter;
    this.incumbent = incumbent;
    domain = new Domain(network, meter);
    nodeBound = new LagrangianBound(domain, incumbent, relaxation.lineDual, meter);
    path = new SearchPath(domain, nodeBound.duals());
    bound = relaxation.wholeBound();
  }

  /** What this search has proved: no flow costs less. */
  long bound() {
    return Math.min(bound, incumbent.costToBeat());
  }

  boolean isFinished() {
    return bound >= incumbent.costToBeat();
  }

  /** Works until the meter reads {@code until}, or a little more. */
  void run(long until) {
    while (meter.spent() < until && !isFinished()) {
      step();
      meter.spend(20);
    }
  }

  private void step() {
    Verdict verdict = nodeEntered ? nodeBound.step(cutoff()) : enterNode();
    if (purpose == Purpose.ROOT && nodeEntered) {
      bound = Math.max(bound, nodeBound.bound());
    }
    if (verdict == Verdict.UNDECIDED) {
      return;
    }
    nodeEntered = false;
    long work = meter.spent() - workBeforePass;
    if (verdict == Verdict.PRUNED || !domain.propagate()) {
      if (!path.backtrack()) {
        finishPass(work);
      }
    } else if (purpose == Purpose.ROOT) {
      domain.commit();
      surveyedAgainst = incumbent.costToBeat();
      targets.surveyTook(work);
      rootDuals = nodeBound.duals().clone();
      startPass();
    } else if (targets.isOverrun(rise(), work)) {
      targets.abandoned(rise());
      startPass();
    } else if (nodeBound.branch().divides(domain)) {
      path.descend(nodeBound.branch());
    }
  }

  private long cutoff() {
    return Math.min(target, incumbent.costToBeat() - 1);
  }

  private long rise() {
    return cutoff() + 1 - bound;
  }

  private Verdict enterNode() {
    if (!domain.propagate() || Math.max(bound, domain.forcedCost()) > cutoff()) {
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

  private void finishPass(long work) {
    if (rise() > 0) {
      targets.completed(rise(), work);
      bound = cutoff() + 1;
    }
    if (!isFinished()) {
      startPass();
    }
  }

  private void startPass() {
    workBeforePass = meter.spent();
    path.clear();
    domain.undo(0);
    System.arraycopy(rootDuals, 0, nodeBound.duals(), 0, rootDuals.length);
    // A better incumbent narrows the whole problem further, and for good.
    boolean isStale = incumbent.costToBeat() < surveyedAgainst;
    purpose = isStale ? Purpose.ROOT : Purpose.PASS;
    target = isStale ? Long.MAX_VALUE : targets.next(bound, incumbent.costToBeat());
  }
}
