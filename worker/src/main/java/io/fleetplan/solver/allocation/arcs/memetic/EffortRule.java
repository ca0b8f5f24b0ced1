package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.refine.CoreProblem;
import io.fleetplan.solver.allocation.arcs.refine.Effort;
import io.fleetplan.solver.allocation.arcs.refine.Effort.Method;
import io.fleetplan.solver.hybrid.Offspring;
import java.util.SplittableRandom;

/**
 * Chooses how each refinement runs, from the problem's own numbers. No one scale or pull suits all
 * problems, so both are drawn from a range.
 */
final class EffortRule {
  /** What the scale and the margin are multiplied by while no flow is valid. */
  static final double WIDENING = 3;

  /** By restart, in turn: the scale as a share of the gap for each vehicle. */
  private static final double[] SHARES_OF_GAP = {0.67, 1.2, 0.9};

  /** A flow that is only repaired has this many times a refined one's gap. */
  private static final double REPAIRED_MULTIPLE = 30;

  /** The least scale, in cost units and as a share of the rounding loss; and the same at first. */
  private static final double LEAST = 0.2;

  private static final double LEAST_SHARE_OF_LOSS = 0.09;
  private static final double LEAST_AT_FIRST = 0.5;
  private static final double FIRST_SHARE_OF_LOSS = 0.2;

  private static final double PULL = 0.065;

  /** The scale and the pull are drawn within these factors. */
  private static final double SPREAD = 1.7;

  private static final double PULL_SPREAD = 2;

  /** Of the offspring, those that get ejection chains in place of message passing. */
  private static final double CHAINS_SHARE = 0.015;

  /** A steered offspring has only its parent to go by, and gets fewer sweeps at a smaller scale. */
  private static final int SWEEPS = 28;

  private static final int STEERED_SWEEPS = 21;
  private static final double STEERED_SHARE = 0.9;

  /** Few, since on a large problem the first good plan waits for them. */
  private static final int OPENING_SWEEPS = 6;

  /** Over this many refinements, the sweeps grow to twice as many. */
  private static final double GROWTH_REFINEMENTS = 100;

  private final double least;
  private final double splitCost;
  private final int vehicles;
  private final double shareOfGap;
  private final SplittableRandom random;
  private double scale;
  private int refinements;

  /** Gaps are counted from the cost with split trips. */
  EffortRule(CoreProblem core, double splitCost, int restart, SplittableRandom random) {
    this.splitCost = splitCost;
    this.random = random;
    shareOfGap = SHARES_OF_GAP[restart % SHARES_OF_GAP.length];
    vehicles = core.network.vehicleCount;
    least = Math.max(LEAST, LEAST_SHARE_OF_LOSS * core.roundingLoss());
    scale = Math.max(LEAST_AT_FIRST, FIRST_SHARE_OF_LOSS * core.roundingLoss());
  }

  /** A second rough guess. */
  void noteRepaired(long cost) {
    scale =
        Math.max(
            LEAST_AT_FIRST,
            Math.sqrt(scale * Math.max(0, cost - splitCost) / vehicles / REPAIRED_MULTIPLE));
  }

  void noteBest(long cost) {
    scale = Math.max(least, shareOfGap * (cost - splitCost) / vehicles);
  }

  /** Notes that no valid flow has been found, so that dearer arcs are tried. */
  void noteNoFlow() {
    scale = Math.min((double) Long.MAX_VALUE, WIDENING * scale);
  }

  Effort repair() {
    return new Effort(Method.REPAIR, 2 * scale, 0, 0);
  }

  Effort opening() {
    return new Effort(Method.MESSAGES, scale / 2, 0, OPENING_SWEEPS);
  }

  Effort next(Offspring<?> offspring) {
    boolean chains = offspring.parent != null && random.nextDouble() < CHAINS_SHARE;
    boolean steered = offspring.parent != null && offspring.mate == null;
    double growth = 1 + Math.min(1, refinements++ / GROWTH_REFINEMENTS);
    return new Effort(
        chains ? Method.CHAINS : Method.MESSAGES,
        varied(steered ? STEERED_SHARE * scale : scale, SPREAD),
        varied(PULL, PULL_SPREAD),
        (int) (growth * (steered ? STEERED_SWEEPS : SWEEPS)));
  }

  private double varied(double value, double mostFactor) {
    return value * Math.pow(mostFactor, random.nextDouble(-1, 1));
  }
}
