package io.fleetplan.solver.exact;

import io.fleetplan.solver.exact.NodeBound.Purpose;

/**
 * Raises the knapsack bound by moving the lines' duals: the volume algorithm. Each trial steps from
 * the best duals so far along a running average of the lines' shortfalls of trips.
 */
final class VolumeAlgorithm {
  private static final double LEAST_WEIGHT = 0.03;
  private static final double MOST_WEIGHT = 0.3;
  private static final double GROWTH_ON_SUCCESS = 1.5;

  /**
   * How long to go on: while every so many rounds close this part of the gap.
   *
   * @param decay what a failed trial does to the step
   */
  private record Patience(int rounds, double partOfGap, double decay) {}

  private static final Patience AT_ROOT = new Patience(30, 0.005, 0.9);
  private static final Patience AT_OPEN_NODE = new Patience(25, 0.02, 0.88);
  private static final Patience IN_PASS = new Patience(10, 0.2, 0.8);

  final double[] best;
  final double[] trial;

  private final Domain domain;
  private final double[] direction;
  private Patience patience = AT_ROOT;
  private int rounds;
  private double boundAtLastLook;

  /** The rise of the bound that the next step aims at. */
  private double ambition;

  VolumeAlgorithm(Domain domain, double[] duals) {
    this.domain = domain;
    this.best = duals.clone();
    this.trial = duals.clone();
    this.direction = new double[duals.length];
  }

  void start(Purpose purpose) {
    System.arraycopy(best, 0, trial, 0, best.length);
    rounds = 0;
    patience =
        switch (purpose) {
          case ROOT -> AT_ROOT;
          case OPEN_NODE -> AT_OPEN_NODE;
          case PASS -> IN_PASS;
        };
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
    if (improved) {
      System.arraycopy(trial, 0, best, 0, best.length);
    }
    double weight = 1;
    if (rounds++ == 0) {
      ambition = wanted / 2;
    } else {
      double forShortest = (old - cross) / (Math.abs(old - 2 * cross + latest) + 1e-12);
      weight = Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, forShortest));
      double change = !improved ? patience.decay() : cross >= 0 ? GROWTH_ON_SUCCESS : 1;
      ambition = Math.min(wanted, ambition * change);
    }
    double kept = 1 - weight;
    double squaredLength = kept * kept * old + 2 * kept * weight * cross + weight * weight * latest;
    double step = squaredLength > 1e-9 ? ambition / squaredLength : 0;
    for (int line = 0; line < best.length; line++) {
      direction[line] = kept * direction[line] + weight * shortfall[line];
      trial[line] = best[line] + step * scaleOf(line) * direction[line];
    }
    return weight;
  }

  /** To be asked after each trial. */
  boolean hasStalled(double bound, double wanted) {
    if ((rounds - 1) % patience.rounds() != 0) {
      return false;
    }
    double worthwhile = patience.partOfGap() * wanted;
    boolean goesOn = rounds == 1 || bound - boundAtLastLook > worthwhile;
    boundAtLastLook = bound;
    // At first the steps are far too long, and the bound rises only once they have shrunk.
    boolean stillShrinking = ambition > worthwhile && rounds < 10 * patience.rounds();
    return !goesOn && !(stillShrinking && patience.equals(AT_ROOT));
  }

  /** Lines of many trips swing more widely, and should not drown out the others. */
  private double scaleOf(int line) {
    long unplaced = domain.unplaced[line];
    return unplaced <= 1 ? (double) unplaced : 1.0 / unplaced;
  }
}
