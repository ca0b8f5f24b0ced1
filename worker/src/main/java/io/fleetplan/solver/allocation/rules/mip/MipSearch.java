package io.fleetplan.solver.allocation.rules.mip;

import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.math.simplex.DualSimplex;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import org.jspecify.annotations.Nullable;

/**
 * The exact engine for any rules: branch and cut on the {@link CompactModel}. Whenever better plans
 * have fixed many columns, it starts again on those that are left.
 */
public final class MipSearch implements Engine {
  private static final int MOST_PAIRS = 30_000;
  private static final long STEP = 100_000;
  private static final int CUT_ROUNDS = 15;
  private static final double RESTART_SHARE = 0.6;

  private final AllocationState state;
  private final WorkMeter meter;
  private @Nullable CompactModel model;
  private @Nullable PseudoCosts pseudoCosts;
  private @Nullable BranchAndCut tree;
  private double costWhenTightened = Double.POSITIVE_INFINITY;

  /** It builds nothing until it first advances, and then only if the instance {@link #fits}. */
  public MipSearch(AllocationState state, StopRule stop) {
    this.state = state;
    meter = new WorkMeter(stop);
  }

  /** Whether the programme is small enough for a dense inverse. */
  public static boolean fits(Instance instance) {
    return instance.pairCount() <= MOST_PAIRS
        && instance.lineCount() + instance.vehicleCount() <= DualSimplex.LARGEST_KERNEL / 2;
  }

  @Override
  public boolean isFinished() {
    return state.isSettled() || (tree != null && tree.isExhausted()) || !fits(state.instance);
  }

  @Override
  public void step() {
    BranchAndCut current = tree();
    current.advance(STEP);
    state.raiseBoundOnBetterPlans(current.bound());
  }

  @Override
  public long work() {
    return meter.spent();
  }

  private BranchAndCut tree() {
    if (model == null || pseudoCosts == null || tree == null) {
      model = new CompactModel(state.instance, meter);
      pseudoCosts = new PseudoCosts(model.programme);
      tree = new BranchAndCut(model, model.programme, state, pseudoCosts, CUT_ROUNDS, meter);
    } else if (tree.root() != null && state.cost() < costWhenTightened) {
      costWhenTightened = state.cost();
      if (tree.tightenRoot() < RESTART_SHARE && !tree.isExhausted()) {
        tree =
            new BranchAndCut(model, tree.relaxation.rest(), state, pseudoCosts, CUT_ROUNDS, meter);
        costWhenTightened = Double.POSITIVE_INFINITY;
      }
    }
    return tree;
  }
}
