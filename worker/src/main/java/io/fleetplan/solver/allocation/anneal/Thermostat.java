package io.fleetplan.solver.allocation.anneal;

/**
 * Learns how hot a run should be. A good scale is about what the best plan loses against the bound
 * on each line, but the factor differs tenfold between problems. So runs come in pairs of equal
 * length, one hotter and one colder, and the factor moves toward the winner.
 */
final class Thermostat {
  private static final double SPREAD = 1.7;
  private static final double LEAST_FACTOR = 0.15;
  private static final double MOST_FACTOR = 8;
  private static final double FIRST_STEP = 1.6;
  private static final double LEAST_STEP = 1.2;

  private double factor;
  private double step = FIRST_STEP;
  private double base;
  private double colderCost = Double.NaN;
  private int runs;

  Thermostat(double firstFactor) {
    factor = firstFactor;
  }

  /** The scale that has done best so far. */
  double usual(double lossALine) {
    return factor * lossALine;
  }

  /** The scale of the next run, whose cost is to be {@link #note}d in the same order. */
  double next(double lossALine) {
    boolean startsPair = runs++ % 2 == 0;
    base = startsPair ? usual(lossALine) : base;
    return startsPair ? base / SPREAD : base * SPREAD;
  }

  /** Infinite for a run that found no plan. */
  void note(double cost) {
    if (Double.isNaN(colderCost)) {
      colderCost = cost;
      return;
    }
    factor = colderCost < cost ? factor / step : factor * step;
    factor = Math.max(LEAST_FACTOR, Math.min(MOST_FACTOR, factor));
    step = Math.max(LEAST_STEP, Math.sqrt(step * Math.sqrt(step * LEAST_STEP)));
    colderCost = Double.NaN;
  }
}
