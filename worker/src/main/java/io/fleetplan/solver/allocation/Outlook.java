package io.fleetplan.solver.allocation;

import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Prover;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a prover, and judges its chances. Each further rise of the bound tends to cost a multiple of
 * the last. The prover is built when it first gets work.
 */
final class Outlook implements Engine {
  /** Work that is worth spending on any proof, as is this multiple of the work already spent. */
  private static final double AFFORDABLE = 2e9;

  private static final double AFFORDABLE_MULTIPLE = 30;
  private static final int DOUBLINGS_LOOKED_BACK = 3;

  /** Up to this size a tree is as likely as a heuristic to find a plan that is hard to find. */
  private static final int FEW_PAIRS = 1500;

  private static final double UNPROMISING_SHARE = 0.04;
  private static final double PROMISING_SHARE = 0.4;

  /** With more, the heuristic is starved and small problems end dearer. */
  private static final double MOST_SHARE = 2;

  /** With this many pairs a promising tree gets as much as the heuristic, and with fewer more. */
  private static final double EVEN_PAIRS = 700;

  private final AllocationState state;
  private final Supplier<Prover> maker;
  private final boolean isSmall;
  private final double promisingShare;
  private final double trialWork;

  /** The bound as it last was while the work had this many binary digits. */
  private final double[] boundByDigits = new double[Long.SIZE];

  private int digits;
  private @Nullable Prover prover;

  /** On few pairs a proof is likely, and under fixed costs the reported gap depends on the tree. */
  Outlook(AllocationState state, Supplier<Prover> maker) {
    this.state = state;
    this.maker = maker;
    double hundredsOfPairs = state.instance.pairCount() / 100.0;
    boolean charged = state.instance.hasFixedCosts();
    isSmall = state.instance.pairCount() <= FEW_PAIRS;
    promisingShare =
        Math.max(PROMISING_SHARE, Math.min(MOST_SHARE, EVEN_PAIRS / state.instance.pairCount()));
    trialWork =
        1e6 + 5e8 / (hundredsOfPairs * hundredsOfPairs) + (charged ? 5e5 * hundredsOfPairs : 0);
    boundByDigits[0] = Double.NEGATIVE_INFINITY;
  }

  /** The work that the prover deserves for each unit of a heuristic's. */
  double share() {
    return work() < trialWork || (isSmall && state.plan() == null) || isWithinReach()
        ? promisingShare
        : UNPROMISING_SHARE;
  }

  private boolean isWithinReach() {
    int earlier = Math.max(0, digits - 1 - DOUBLINGS_LOOKED_BACK);
    double risePerLog =
        (boundByDigits[digits] - boundByDigits[earlier])
            / StrictMath.log((double) work() / (1L << earlier));
    double logOfMultiple = (state.cost() - boundByDigits[digits]) / risePerLog;
    return logOfMultiple <= StrictMath.log(Math.max(AFFORDABLE / work(), AFFORDABLE_MULTIPLE));
  }

  @Override
  public void step() {
    prover = prover == null ? maker.get() : prover;
    prover.step();
    for (; 1L << digits <= work(); digits++) {
      boundByDigits[digits + 1] = boundByDigits[digits];
    }
    boundByDigits[digits] = prover.bound();
  }

  @Override
  public long work() {
    return prover == null ? 0 : prover.work();
  }

  @Override
  public boolean isFinished() {
    return prover != null && prover.isFinished();
  }
}
