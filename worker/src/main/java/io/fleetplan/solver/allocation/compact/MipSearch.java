package io.fleetplan.solver.allocation.compact;

import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.math.mip.BranchAndCut;
import io.fleetplan.solver.math.simplex.DualSimplex;
import io.fleetplan.solver.search.Prover;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;

/** The exact engine for any rules: branch and cut on the {@link CompactModel}. */
public final class MipSearch implements Prover {
  /** About what its root takes, which should not delay the first good plan. */
  public static final long SET_UP_WORK_FOR_PAIR = 4000;

  private static final int MOST_PAIRS = 30_000;
  private static final long STEP = 100_000;

  private final AllocationState state;
  private final WorkMeter meter;

  private final BranchAndCut tree;
  private double bound = Double.NEGATIVE_INFINITY;

  public MipSearch(AllocationState state, StopRule stop) {
    this.state = state;
    meter = new WorkMeter(stop);
    tree = new BranchAndCut(new CompactModel(state, meter), state, meter);
  }

  /** Whether the programme is small enough for a dense inverse. */
  public static boolean fits(long vehicles, long lines, long pairs) {
    return pairs <= MOST_PAIRS && lines + vehicles <= DualSimplex.LARGEST_KERNEL / 2;
  }

  @Override
  public void step() {
    tree.advance(STEP);
    bound = tree.bound();
    state.raiseBoundOnBetterPlans(bound);
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return state.isSettled() || (tree.isExhausted() && bound == Double.POSITIVE_INFINITY);
  }
}
