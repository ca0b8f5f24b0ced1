package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.instance.AllocationState;

/** Solves one node's master for its bound: generation, cuts, and a proof if it has no solution. */
final class Relaxation {
  private static final int MOST_PENALTY_RAISES = 4;
  private static final double PENALTY_GROWTH = 30;

  final ColumnGeneration generation;

  private final Master master;
  private final AllocationState state;
  private int cutRounds;
  private int penaltyRaises;

  Relaxation(ColumnGeneration generation, AllocationState state, int cutRounds) {
    this.generation = generation;
    this.master = generation.master;
    this.state = state;
    this.cutRounds = cutRounds;
  }

  void allowCuts(int rounds) {
    cutRounds = rounds;
  }

  double bound() {
    return master.instance.roundUp(generation.bound());
  }

  /** One round. Returns whether the master is solved to within the slack, or beyond the cutoff. */
  boolean step(double slack) {
    if (bound() >= state.cutoff()) {
      return true;
    }
    if (!generation.round(slack)) {
      return false;
    }
    master.solve();
    if (master.value() - generation.bound() > 2 * slack) {
      generation.tightenBound();
    }
    if (cutRounds > 0 && generation.addCuts()) {
      cutRounds--;
      return false;
    }
    master.solve();
    if (master.inUse(Kind.ARTIFICIAL) > 0
        && bound() < state.cutoff()
        && !generation.proveInfeasible()
        && penaltyRaises++ < MOST_PENALTY_RAISES) {
      master.multiplyPenalty(PENALTY_GROWTH);
      return false;
    }
    return true;
  }
}
