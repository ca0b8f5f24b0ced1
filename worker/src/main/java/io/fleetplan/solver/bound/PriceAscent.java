package io.fleetplan.solver.bound;

/**
 * Raises the knapsack bound by moving the lines' prices: the volume algorithm. Each trial steps
 * from the best prices so far along a running average of the lines' shortfalls of trips.
 */
final class PriceAscent {
  private static final double MOST_WEIGHT = Tune.get("alpha", 0.3);
  private static final double LEAST = Tune.get("least", 0.1);
  private static final double UP = Tune.get("up", 1.3);
  private static final double DOWN = Tune.get("down", 0.9);
  private static final double CAP = Tune.get("cap", 2);
  private static final double START = Tune.get("start", 1);

  final double[] best;
  final double[] trial;

  private final Domain domain;
  private final double[] direction;

  /** The rise of the bound that the next step aims at. */
  private double ambition;

  private boolean fresh;

  PriceAscent(Domain domain, double[] prices) {
    this.domain = domain;
    this.best = prices.clone();
    this.trial = prices.clone();
    this.direction = new double[prices.length];
  }

  void start() {
    System.arraycopy(best, 0, trial, 0, best.length);
    fresh = true;
  }

  double ambition() {
    return ambition;
  }

  /**
   * Takes in a trial's outcome and sets the next trial.
   *
   * @param wanted how far the best bound is from what is hoped for
   * @return the weight that this trial has in the running average
   */
  double advance(double[] shortfall, boolean improved, double wanted) {
    double old = 0;
    double cross = 0;
    double latest = 0;
    for (int line = 0; line < best.length; line++) {
      double scale = scaleOf(line);
      old += scale * direction[line] * direction[line];
      cross += scale * direction[line] * shortfall[line];
      latest += scale * shortfall[line] * shortfall[line];
    }
    double shortest = (old - cross) / (old - 2 * cross + latest + 1e-12);
    double weight = fresh ? 1 : Math.max(LEAST * MOST_WEIGHT, Math.min(MOST_WEIGHT, shortest));
    if (improved) {
      System.arraycopy(trial, 0, best, 0, best.length);
    }
    ambition = fresh ? START * wanted : ambition * (!improved ? DOWN : cross >= 0 ? UP : 1);
    ambition = Math.min(ambition, CAP * wanted);
    fresh = false;
    double kept = 1 - weight;
    double length = kept * kept * old + 2 * kept * weight * cross + weight * weight * latest;
    double step = length > 1e-9 ? ambition / length : 0;
    for (int line = 0; line < best.length; line++) {
      direction[line] = kept * direction[line] + weight * shortfall[line];
      trial[line] = best[line] + step * scaleOf(line) * direction[line];
    }
    return weight;
  }

  /** Lines of many trips swing more widely, and should not drown out the others. */
  private double scaleOf(int line) {
    long unplaced = domain.unplaced[line];
    return unplaced <= 1 ? unplaced : 1.0 / unplaced;
  }
}
