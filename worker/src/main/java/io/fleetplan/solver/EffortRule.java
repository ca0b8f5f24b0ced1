package io.fleetplan.solver;

import io.fleetplan.solver.network.Tune;
import io.fleetplan.solver.refine.Effort;
import io.fleetplan.solver.refine.Effort.Method;
import java.util.SplittableRandom;

/** Chooses how each refinement runs, from the problem's own numbers and with some variety. */
final class EffortRule {
  private static final double GM = Tune.of("gm", 1.3),
      FL = Tune.of("fl", 0.1),
      FU = Tune.of("fu", 0.2),
      PULL = Tune.of("pull", 0.06),
      SPREAD = Tune.of("spread", 1.5),
      PSPREAD = Tune.of("pspread", 4),
      IT = Tune.of("it", 31),
      IT0 = Tune.of("it0", 20),
      SA = Tune.of("sa", 0.1);

  private final double roundingLoss;
  private final int vehicles;
  private final SplittableRandom random;
  private double scale;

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
    return new Effort(Method.MESSAGES, varied(scale, SPREAD), 0, (int) IT0);
  }

  Effort next(boolean hasParent) {
    Method method = random.nextDouble() < SA ? Method.CHAINS : Method.MESSAGES;
    return new Effort(
        method, varied(scale, SPREAD), hasParent ? varied(PULL, PSPREAD) : 0, (int) IT);
  }

  private double varied(double value, double mostFactor) {
    return value * Math.pow(mostFactor, random.nextDouble(-1, 1));
  }
}
