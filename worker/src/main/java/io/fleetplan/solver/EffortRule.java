package io.fleetplan.solver;

import io.fleetplan.solver.network.Tune;
import io.fleetplan.solver.refine.Effort;
import io.fleetplan.solver.refine.Effort.Method;
import java.util.SplittableRandom;

/** Chooses how each refinement runs, from the problem's own numbers and with some variety. */
final class EffortRule {
  private static final double GM = Tune.of("gm", 0.8),
      FL = Tune.of("fl", 0.06),
      FU = Tune.of("fu", 0.2),
      PULL = Tune.of("pull", 0.05),
      SPREAD = Tune.of("spread", 2),
      PSPREAD = Tune.of("pspread", 5),
      IT = Tune.of("it", 40),
      IT0 = Tune.of("it0", 25),
      SA = Tune.of("sa", 0.06);

  private final double roundingLoss;
  private final int vehicles;
  private final SplittableRandom random;
  private double scale;
 private int refinements;
 private static final double ITM = Tune.of("itm", 1.5), ITG = Tune.of("itg", 150);

  EffortRule(double roundingLoss, int vehicles, SplittableRandom random) {
    this.roundingLoss = roundingLoss;
    this.vehicles = vehicles;
    this.random = random;
    scale = Math.max(1, 0.4 * roundingLoss);
  }

  /** Notes how far the best flow is above the relaxation's cost. */
  void noteGap(double gap) {
    scale = Math.max(GM * gap / vehicles, Math.max(FU, FL * roundingLoss));
  }

  /** Notes that no valid flow has been found, so that dearer arcs are tried. */
  void noteNoFlow() {
    scale = Math.min(1e18, 3 * scale);
  }

  Effort repair() {
    return new Effort(Method.REPAIR, scale, 0, 0);
  }

  Effort opening() {
    return new Effort(Method.MESSAGES, refinements++ == 0 ? scale : Math.max(FU, scale / 5), 0, (int) IT0);
  }

  Effort next(boolean hasParent) {
    Method method = random.nextDouble() < SA ? Method.CHAINS : Method.MESSAGES;
    return new Effort(
        method, varied(scale, SPREAD), hasParent ? varied(PULL, PSPREAD) : 0, (int) (IT * Math.min(ITM, 1 + refinements++ / ITG)));
  }

  private double varied(double value, double mostFactor) {
    return value * Math.pow(mostFactor, random.nextDouble(-1, 1));
  }
}
