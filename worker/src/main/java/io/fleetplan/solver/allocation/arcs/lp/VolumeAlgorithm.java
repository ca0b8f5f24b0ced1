package io.fleetplan.solver.allocation.arcs.lp;

/**
 * The volume algorithm of Barahona and Anbil, which raises a Lagrangian bound by moving the lines'
 * duals. Each trial is {@code best + step * direction}, where the direction is a running average of
 * the lines' shortfalls of trips.
 */
public final class VolumeAlgorithm {
  private static final double LEAST_WEIGHT = 0.03;
  private static final double MOST_WEIGHT = 0.3;
  private static final double GROWTH_ON_SUCCESS = 1.5;

  /** Squared lengths below these count as zero: of a change of direction, and of a direction. */
  private static final double NO_TURN = 1e-12;

  private static final double NO_DIRECTION = 1e-9;

  /** How many looks at the bound the first steps get in which to shrink. */
  private static final int MOST_LOOKS_WHILE_SHRINKING = 10;

  /**
   * How long to go on: while every so many rounds close this part of the gap.
   *
   * @param decay what a failed trial does to the step
   */
  public record Patience(int rounds, double partOfGap, double decay) {
    /** For duals that are still far from the best. */
    public static final Patience FROM_AFAR = new Patience(30, 0.005, 0.9);
  }

  public final double[] best;
  public final double[] trial;

  private final long[] unplaced;
  private final double[] direction;
  private Patience patience = Patience.FROM_AFAR;
  private int rounds;
  private double boundAtLastLook;

  /** The rise of the bound that the next step aims at. */
  private double ambition;

  /**
   * Starts from these duals.
   *
   * @param unplaced by line, the trips to be placed; the caller may change it between starts
   */
  public VolumeAlgorithm(long[] unplaced, double[] duals) {
    this.unplaced = unplaced;
    this.best = duals.clone();
    this.trial = duals.clone();
    this.direction = new double[duals.length];
  }

  public void start(Patience newPatience) {
    System.arraycopy(best, 0, trial, 0, best.length);
    rounds = 0;
    patience = newPatience;
  }

  /**
   * Takes in a trial's outcome and sets the next trial.
   *
   * @param wanted how far the best bound is from what is hoped for
   * @return the weight that this trial has in the running average
   */
  public double advance(double[] shortfall, boolean improved, double wanted) {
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
      double forShortest = (old - cross) / (Math.abs(old - 2 * cross + latest) + NO_TURN);
      weight = Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, forShortest));
      double change = !improved ? patience.decay() : cross >= 0 ? GROWTH_ON_SUCCESS : 1;
      ambition = Math.min(wanted, ambition * change);
    }
    double kept = 1 - weight;
    double squaredLength = kept * kept * old + 2 * kept * weight * cross + weight * weight * latest;
    double step = squaredLength > NO_DIRECTION ? ambition / squaredLength : 0;
    for (int line = 0; line < best.length; line++) {
      direction[line] = kept * direction[line] + weight * shortfall[line];
      trial[line] = best[line] + step * scaleOf(line) * direction[line];
    }
    return weight;
  }

  /** To be asked after each trial. */
  public boolean hasStalled(double bound, double wanted) {
    if ((rounds - 1) % patience.rounds() != 0) {
      return false;
    }
    double worthwhile = patience.partOfGap() * wanted;
    boolean goesOn = rounds == 1 || bound - boundAtLastLook > worthwhile;
    boundAtLastLook = bound;
    // At first the steps are far too long, and the bound rises only once they have shrunk.
    boolean stillShrinking =
        ambition > worthwhile && rounds < MOST_LOOKS_WHILE_SHRINKING * patience.rounds();
    return !goesOn && !(stillShrinking && patience.equals(Patience.FROM_AFAR));
  }

  /** Lines of many trips swing more widely, and should not drown out the others. */
  private double scaleOf(int line) {
    return unplaced[line] <= 1 ? (double) unplaced[line] : 1.0 / unplaced[line];
  }
}
