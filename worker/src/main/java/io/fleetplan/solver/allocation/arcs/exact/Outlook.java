package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;

/**
 * Judges a proof's chances. Each further rise of the bound tends to cost a multiple of the last.
 */
final class Outlook {
  /** Work that is worth spending on any proof. */
  private static final double AFFORDABLE = 2e9;

  /** And so is this multiple of the work already spent. */
  private static final double AFFORDABLE_MULTIPLE = 30;

  private static final int DOUBLINGS_LOOKED_BACK = 3;

  private static final double LEAST_TRIAL = 1e6;

  /** For a hundred arcs; it falls with the square of their number. */
  private static final double TRIAL_WHEN_SMALL = 5e8;

  /** For each hundred arcs. */
  private static final double TRIAL_FOR_FIXED_COSTS = 5e5;

  /** The bound as it last was while the work had this many binary digits. */
  private final long[] boundByDigits = new long[Long.SIZE];

  private int digits;

  Outlook(long firstBound) {
    boundByDigits[0] = firstBound;
  }

  /**
   * The work that a search deserves before it is judged. On a small network a heuristic is soon
   * done and a proof is likely; fixed costs leave a wide gap, which takes a while to start closing.
   */
  static double trialWork(Network network) {
    double hundredsOfArcs = network.arcCount / 100.0;
    double forFixedCosts = network.hasFixedCosts() ? TRIAL_FOR_FIXED_COSTS * hundredsOfArcs : 0;
    return LEAST_TRIAL + TRIAL_WHEN_SMALL / (hundredsOfArcs * hundredsOfArcs) + forFixedCosts;
  }

  void note(long work, long bound) {
    for (; 1L << digits <= work; digits++) {
      boundByDigits[digits + 1] = boundByDigits[digits];
    }
    boundByDigits[digits] = bound;
  }

  boolean isPromising(long work, long costToBeat) {
    int earlier = Math.max(0, digits - 1 - DOUBLINGS_LOOKED_BACK);
    double risePerLog =
        (boundByDigits[digits] - boundByDigits[earlier])
            / Math.log((double) work / (1L << earlier));
    double logOfMultiple = (costToBeat - boundByDigits[digits]) / risePerLog;
    return logOfMultiple <= Math.log(Math.max(AFFORDABLE / work, AFFORDABLE_MULTIPLE));
  }
}
