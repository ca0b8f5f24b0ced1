package io.fleetplan.solver.math;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The volume algorithm of Barahona and Anbil, which raises a Lagrangian bound by moving its duals.
 * Each trial is {@code best + step * scale * direction}, where the direction is a running average
 * of the subgradients.
 */
public final class VolumeAlgorithm {
  private static final double LEAST_WEIGHT = 0.03;
  private static final double MOST_WEIGHT = 0.3;
  private static final double GROWTH_ON_SUCCESS = 1.5;

  /** A squared length below this counts as zero. */
  private static final double NO_LENGTH = 1e-9;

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

  /** The duals' ranges. They are endless until the caller narrows them. */
  public final double[] floor;

  public final double[] ceiling;

  private final double[] scale;
  private final double[] direction;
  private Patience patience = Patience.FROM_AFAR;
  private int rounds;
  private double boundAtLastLook;
  private double ambition;

  public VolumeAlgorithm(double[] duals) {
    best = duals.clone();
    trial = duals.clone();
    floor = new double[duals.length];
    ceiling = new double[duals.length];
    scale = new double[duals.length];
    direction = new double[duals.length];
    Arrays.fill(floor, Double.NEGATIVE_INFINITY);
    Arrays.fill(ceiling, Double.POSITIVE_INFINITY);
  }

  /**
   * Starts afresh from the best duals.
   *
   * @param sizeOf by row. A large one swings more widely, and should not drown out the others. The
   *     dual of a row of size zero stays as it is
   */
  public void start(Patience newPatience, IntToDoubleFunction sizeOf) {
    for (int row = 0; row < scale.length; row++) {
      double size = sizeOf.applyAsDouble(row);
      scale[row] = size > 0 ? 1 / size : 0;
    }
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
  public double advance(double[] slope, boolean improved, double wanted) {
    if (improved) {
      System.arraycopy(trial, 0, best, 0, best.length);
    }
    double old = 0;
    double cross = 0;
    double latest = 0;
    for (int row = 0; row < best.length; row++) {
      double free = freeScale(row);
      old += free * direction[row] * direction[row];
      cross += free * direction[row] * slope[row];
      latest += free * slope[row] * slope[row];
    }
    double weight = 1;
    if (rounds++ == 0) {
      ambition = wanted / 2;
    } else {
      double forShortest = (old - cross) / (Math.abs(old - 2 * cross + latest) + NO_LENGTH);
      weight = Math.max(LEAST_WEIGHT, Math.min(MOST_WEIGHT, forShortest));
      double change = !improved ? patience.decay() : cross >= 0 ? GROWTH_ON_SUCCESS : 1;
      ambition = Math.min(wanted, ambition * change);
    }
    double squaredLength = 0;
    for (int row = 0; row < best.length; row++) {
      direction[row] += weight * (slope[row] - direction[row]);
      squaredLength += freeScale(row) * direction[row] * direction[row];
    }
    double step = squaredLength > NO_LENGTH ? ambition / squaredLength : 0;
    for (int row = 0; row < best.length; row++) {
      double dual = best[row] + step * scale[row] * direction[row];
      trial[row] = dual < floor[row] ? floor[row] : dual > ceiling[row] ? ceiling[row] : dual;
    }
    return weight;
  }

  /** Zero for a dual that the direction presses against the end of its range. */
  private double freeScale(int row) {
    return (direction[row] < 0 ? best[row] <= floor[row] : best[row] >= ceiling[row])
        ? 0
        : scale[row];
  }

  /** The rise of the bound that the next step aims at. */
  public double ambition() {
    return ambition;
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
}
