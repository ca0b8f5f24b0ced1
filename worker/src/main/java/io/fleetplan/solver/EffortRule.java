package io.fleetplan.solver;

import io.fleetplan.solver.refine.Effort;
import io.fleetplan.solver.refine.Effort.Method;
import java.util.SplittableRandom;

/**
 * Chooses how each refinement runs, from the problem's own numbers. No one scale or pull suits all
 * problems, so both are drawn from a range.
 */
final class EffortRule {
  /** The scale as a share of the gap for each vehicle, by epoch. */
  private static final double[] SHARES_OF_GAP = {0.6, 1.2, 0.9};

  private static final double LEAST_SCALE = 0.2;
  private static final double SCALE_SPREAD = 2.3;
  private static final double PULL = 0.05;
  private static final double PULL_SPREAD = 5;

  private static final int FIRST_SWEEPS = 30;
  private static final int MOST_SWEEPS = 60;

  /** Long runs of ejection chains seldom win, but do where messages swing between equal arcs. */
  private static final double CHAINS_SHARE = 0.06;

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
    scale = Math.max(1, 0.4 * roundingLoss);
  }

  /** Notes how far the best flow is above the relaxation's cost. */
  void noteGap(double gap) {
    scale = Math.max(shareOfGap * gap / vehicles, Math.max(LEAST_SCALE, 0.06 * roundingLoss));
  }

  /** Notes that no valid flow has been found, so that dearer arcs are tried. */
  void noteNoFlow() {
    scale = Math.min(1e18, 3 * scale);
  }

  Effort repair() {
    return new Effort(Method.REPAIR, scale, 0, 0);
  }

  /** For the first refinements, made before the gap is known: a quick one, then a fuller. */
  Effort opening() {
    return refinements++ == 0
        ? new Effort(Method.MESSAGES, scale / 4, 0, 6)
        : new Effort(Method.MESSAGES, scale / 2, 0, 25);
  }

  Effort next(boolean hasParent) {
    Method method = random.nextDouble() < CHAINS_SHARE ? Method.CHAINS : Method.MESSAGES;
    int sweeps = Math.min(MOST_SWEEPS, FIRST_SWEEPS + refinements++ / 3);
    return new Effort(
        method, varied(scale, SCALE_SPREAD), hasParent ? varied(PULL, PULL_SPREAD) : 0, sweeps);
  }

  private double varied(double value, double mostFactor) {
    return value * Math.pow(mostFactor, random.nextDouble(-1, 1));
  }
}
