package io.fleetplan.solver;

import io.fleetplan.solver.allocation.instance.Instance;
import java.util.Arrays;

/**
 * The odds, from a problem's numbers alone, that duties suit it better than planning vehicle by
 * vehicle. Duties win where each vehicle runs few lines, where many vehicles are of one family, and
 * in large fleets: {@code (vehicles / lines)^2 * (vehicles / families) * (vehicles / evenFleet)}.
 * Every factor is smooth, and a family is not split by budgets or costs, so there is no cliff
 * between vehicles that are identical and those that nearly are.
 */
final class Odds {
  private static final PortfolioTuning TUNING = PortfolioTuning.TUNED;

  /** Beyond these odds, either way, the other side would never come to any work. */
  static final double CERTAIN = 2000;

  /** A problem of few pairs can be proved vehicle by vehicle, whatever its shape. */
  private static final double PAIRS_FOR_UNIT_OF_ODDS = 50;

  private Odds() {}

  static double forDuties(Instance instance) {
    int families = Arrays.stream(instance.families()).max().orElse(0) + 1;
    return forDuties(instance.vehicleCount(), families, instance.lineCount(), instance.pairCount());
  }

  /** Fewer families or fewer lines never lower them. */
  static double forDuties(long vehicles, long families, long lines, long pairs) {
    if (pairs > TUNING.mostPairs()) {
      return Double.POSITIVE_INFINITY;
    }
    double forLine = vehicles / Math.max(1.0, (double) lines);
    double forFamily = vehicles / Math.max(1.0, (double) families);
    double odds = forLine * forLine * forFamily * vehicles / TUNING.evenFleet();
    return Math.min(odds, 1 + pairs / PAIRS_FOR_UNIT_OF_ODDS);
  }
}
