package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.refine.Effort;
import io.fleetplan.solver.allocation.arcs.refine.Effort.Method;
import io.fleetplan.solver.hybrid.Offspring;
import java.util.SplittableRandom;

/**
 * Chooses how each refinement runs, from the problem's own numbers. No one scale or pull suits all
 * problems, so both are drawn from a range.
 */
final class EffortRule {
  private static final MemeticTuning.Scale SCALE = MemeticTuning.TUNED.scale();
  private static final MemeticTuning.Refinement REFINEMENT = MemeticTuning.TUNED.refinement();

  /** About the most that a flow can cost. */
  private static final double LARGEST_SCALE = 1e18;

  private final double roundingLoss;
  private final int vehicles;
  private final double shareOfGap;
  private final SplittableRandom random;
  private double scale;
  private int refinements;

  EffortRule(double roundingLoss, int vehicles, int restart, SplittableRandom random) {
    shareOfGap = SCALE.sharesOfGap().get(restart % SCALE.sharesOfGap().size());
    this.roundingLoss = roundingLoss;
    this.vehicles = vehicles;
    this.random = random;
    scale = Math.max(SCALE.leastAtFirst(), SCALE.firstShareOfLoss() * roundingLoss);
  }

  /** Notes how far a repaired flow is above the relaxation's cost: a second rough guess. */
  void noteRepairedGap(double gap) {
    scale =
        Math.max(
            SCALE.leastAtFirst(),
            Math.sqrt(scale * Math.max(0, gap) / vehicles / SCALE.repairedMultiple()));
  }

  /** Notes how far the best flow is above the relaxation's cost. */
  void noteGap(double gap) {
    scale =
        Math.max(
            shareOfGap * gap / vehicles,
            Math.max(SCALE.least(), SCALE.leastShareOfLoss() * roundingLoss));
  }

  /** Notes that no valid flow has been found, so that dearer arcs are tried. */
  void noteNoFlow() {
    scale = Math.min(LARGEST_SCALE, MemeticTuning.TUNED.core().widening() * scale);
  }

  Effort repair() {
    return new Effort(Method.REPAIR, 2 * scale, 0, 0);
  }

  Effort opening() {
    return new Effort(Method.MESSAGES, scale / 2, 0, REFINEMENT.quickSweeps());
  }

  Effort next(Offspring<?> offspring) {
    boolean chains = offspring.parent != null && random.nextDouble() < REFINEMENT.chainsShare();
    boolean steered = offspring.parent != null && offspring.mate == null;
    double growth = 1 + Math.min(1, refinements++ / REFINEMENT.growthRefinements());
    return new Effort(
        chains ? Method.CHAINS : Method.MESSAGES,
        varied(steered ? SCALE.steeredShare() * scale : scale, SCALE.spread()),
        varied(REFINEMENT.pull(), REFINEMENT.pullSpread()),
        (int) (growth * (steered ? REFINEMENT.steeredSweeps() : REFINEMENT.sweeps())));
  }

  private double varied(double value, double mostFactor) {
    return value * Math.pow(mostFactor, random.nextDouble(-1, 1));
  }
}
