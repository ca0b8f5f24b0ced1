package io.fleetplan.solver;

import io.fleetplan.solver.evolution.Offspring;
import io.fleetplan.solver.refine.Effort;
import io.fleetplan.solver.refine.Effort.Method;
import java.util.SplittableRandom;

/**
 * Chooses how each refinement runs, from the problem's own numbers. No one scale or pull suits all
 * problems, so both are drawn from a range.
 */
final class EffortRule {
  /** The scale as a share of the gap for each vehicle, by epoch. */
  private static final double[] SHARES_OF_GAP = {0.67, 1.2, 0.9};

  /** A flow that is only repaired has about this many times the gap of a refined one. */
  private static final double REPAIRED_MULTIPLE = 30;

  private static final double LEAST_SCALE = 0.2;
  private static final double SCALE_SPREAD = 1.7;
  private static final double PULL = 0.065;
  private static final double PULL_SPREAD = 2;

  private static final int QUICK_SWEEPS = 6;
  private static final int SWEEPS = 28;

  /** A steered offspring has only its parent to go by, and stays nearer to it. */
  private static final int STEERED_SWEEPS = 21;

  /** Over this many refinements, the sweeps grow to twice as many. */
  private static final double GROWTH_REFINEMENTS = 100;

  /** Long runs of ejection chains seldom win, but only they move many trips of a line at once. */
  private static final double CHAINS_SHARE = 0.015;

  private final double roundingLoss;
  private final int vehicles;
  private final double shareOfGap;
  private final SplittableRandom random;
  private double scale;
  private int refinements;

  EffortRule(double roundingLoss, int vehicles, int epoch, SplittableRandom random) {
    shareOfGap = SHARES_OF_GAP[epoch % SHARES_OF_GAP.length];
    this.roundingLoss = roundingLoss;
    this.vehicles = vehicles;
    this.random = random;
    scale = Math.max(0.5, 0.2 * roundingLoss);
  }

  /** Notes how far a repaired flow is above the relaxation's cost: a second rough guess. */
  void noteRepairedGap(double gap) {
    scale = Math.max(0.5, Math.sqrt(scale * Math.max(0, gap) / vehicles / REPAIRED_MULTIPLE));
  }

  /** Notes how far the best flow is above the relaxation's cost. */
  void noteGap(double gap) {
    scale = Math.max(shareOfGap * gap / vehicles, Math.max(LEAST_SCALE, 0.09 * roundingLoss));
  }

  /** Notes that no valid flow has been found, so that dearer arcs are tried. */
  void noteNoFlow() {
    scale = Math.min(1e18, 3 * scale);
  }

  Effort repair() {
    return new Effort(Method.REPAIR, 2 * scale, 0, 0);
  }

  Effort opening() {
    return new Effort(Method.MESSAGES, scale / 2, 0, QUICK_SWEEPS);
  }

  Effort next(Offspring offspring) {
    boolean chains = offspring.parent != null && random.nextDouble() < CHAINS_SHARE;
    boolean steered = offspring.parent != null && offspring.mate == null;
    double growth = 1 + Math.min(1, refinements++ / GROWTH_REFINEMENTS);
    return new Effort(
        chains ? Method.CHAINS : Method.MESSAGES,
        varied(steered ? 0.9 * scale : scale, SCALE_SPREAD),
        varied(PULL, PULL_SPREAD),
        (int) (growth * (steered ? STEERED_SWEEPS : SWEEPS)));
  }

  private double varied(double value, double mostFactor) {
    return value * Math.pow(mostFactor, random.nextDouble(-1, 1));
  }
}
