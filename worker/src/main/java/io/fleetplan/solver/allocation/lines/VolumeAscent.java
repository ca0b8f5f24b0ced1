package io.fleetplan.solver.allocation.lines;

import io.fleetplan.solver.allocation.instance.Instance;
import java.util.Arrays;

/**
 * Barahona and Anbil's volume algorithm on a {@link LineRelaxation}: each trial steps from the best
 * prices along a running mean of the subgradients. The step grows and shrinks by its success, so it
 * needs no estimate of the optimum.
 */
public final class VolumeAscent {
  private static final double NEW_WEIGHT = 0.12;
  private static final double GROWTH = 1.4;
  private static final double SHRINKAGE = 0.7;

  private static final int FAILURES_A_SHRINK = 4;

  // Steps are shares of an average trip's cost.
  private static final double FIRST_STEP = 0.2;
  private static final double STEP_FOR_MIXES = 0.004;
  private static final double POLISHING_STEP = 1e-4;
  private static final double LEAST_STEP = 2e-6;

  public final Fleet fleet;

  /** The best so far. */
  public final double[] prices;

  /** By type, the running mean of the vehicles that ran. */
  public final double[] running;

  private final LineRelaxation relaxation;
  private final Instance instance;
  private final double[] trial;
  private final double[] direction;
  private final double[] weight;
  private final double[] ceiling;
  private boolean wholeMixes;
  private double bound = Double.NEGATIVE_INFINITY;
  private double longest;
  private double step;
  private int failures;
  private int trials;

  /** Starts from no prices. */
  public VolumeAscent(LineRelaxation relaxation, Fleet fleet) {
    this(relaxation, fleet, new double[relaxation.priceCount], FIRST_STEP);
  }

  /** The first step is a share of an average trip's cost. */
  public VolumeAscent(LineRelaxation relaxation, Fleet fleet, double[] start, double firstStep) {
    this.relaxation = relaxation;
    this.fleet = fleet;
    instance = relaxation.instance;
    prices = start.clone();
    trial = start.clone();
    direction = new double[prices.length];
    running = new double[instance.types.length];
    weight = new double[prices.length];
    ceiling = new double[prices.length];
    Arrays.fill(weight, 2.0 / instance.vehicleCount());
    Arrays.fill(ceiling, Double.POSITIVE_INFINITY);
    for (int type = 0; type < running.length; type++) {
      for (int row = 0; row < relaxation.rows[type].length; row++) {
        int index = relaxation.firstPrice[type] + row;
        weight[index] = fleet.most()[type] == 0 ? 0 : 1.0 / fleet.most()[type];
        PricedRow priced = relaxation.rows[type][row];
        ceiling[index] = priced.followsLongest() ? Double.POSITIVE_INFINITY : priced.ceiling();
      }
    }
    step = firstStep * relaxation.meanTripCost;
  }

  /** From here on, lines with a demand get whole trips. */
  void useWholeMixes() {
    wholeMixes = true;
    trials = 0;
    failures = 0;
    step = Math.max(step, STEP_FOR_MIXES * relaxation.meanTripCost);
    System.arraycopy(prices, 0, trial, 0, prices.length);
  }

  /** Tries prices that are thought to be the best, and goes on from them in short steps. */
  void tryPrices(double[] proposed, double[] vehicles) {
    Arrays.setAll(trial, index -> Math.min(ceiling[index], proposed[index]));
    double before = bound;
    iterate();
    if (bound > before) {
      Arrays.fill(direction, 0);
      System.arraycopy(vehicles, 0, running, 0, running.length);
      longest = relaxation.longest;
      trials = Math.max(trials, (int) (1 / NEW_WEIGHT));
      step = Math.min(step, POLISHING_STEP * relaxation.meanTripCost);
      chooseTrial();
    }
  }

  /** Safe against rounding; infinite if the fleet has no plan. */
  public double bound() {
    return bound;
  }

  /** An estimate of the longest time in a good plan. */
  public double longest() {
    return longest;
  }

  public int trials() {
    return trials;
  }

  public boolean hasConverged() {
    return isWithin(LEAST_STEP);
  }

  /** Whether the steps have shrunk below this share of an average trip's cost. */
  public boolean isWithin(double share) {
    return step < share * relaxation.meanTripCost || bound == Double.POSITIVE_INFINITY;
  }

  public void iterate() {
    shareLongest();
    double value = relaxation.evaluate(trial, fleet, wholeMixes);
    double share = Math.max(NEW_WEIGHT, 1.0 / ++trials);
    double agreement = 0;
    for (int index = 0; index < direction.length; index++) {
      double slope = relaxation.excess[index] / relaxation.meanShare[index];
      agreement += slope * (trial[index] - prices[index]) * relaxation.meanShare[index];
      direction[index] += share * (slope - direction[index]);
    }
    for (int type = 0; type < running.length; type++) {
      running[type] += share * (relaxation.running[type] - running[type]);
    }
    longest += share * (relaxation.longest - longest);
    if (value > bound) {
      bound = value > relaxation.dearestPlan ? Double.POSITIVE_INFINITY : value;
      System.arraycopy(trial, 0, prices, 0, prices.length);
      step *= agreement > 0 ? GROWTH : 1;
      failures = 0;
    } else if (++failures % FAILURES_A_SHRINK == 0) {
      step *= SHRINKAGE;
    }
    chooseTrial();
  }

  private void chooseTrial() {
    double norm = 0;
    for (int index = 0; index < direction.length; index++) {
      boolean blocked = direction[index] < 0 ? prices[index] == 0 : prices[index] >= ceiling[index];
      trial[index] = blocked ? 0 : direction[index] * weight[index];
      norm = Math.max(norm, Math.abs(trial[index]));
    }
    for (int index = 0; index < direction.length; index++) {
      double move = norm == 0 ? 0 : step * trial[index] / norm / relaxation.meanShare[index];
      trial[index] = Math.max(0, Math.min(ceiling[index], prices[index] + move));
    }
    step = norm == 0 ? step / 4 : step;
  }

  /** Scales the trial's prices of the longest time so that they add up to its cost. */
  private void shareLongest() {
    double cost = instance.longestTime.cost();
    if (cost == 0) {
      return;
    }
    double sum = trial[trial.length - 1];
    for (int type = 0; type < running.length; type++) {
      if (relaxation.followsLongest(type)) {
        double price = trial[relaxation.firstPrice[type + 1] - 1];
        sum += fleet.most()[type] * price / instance.types[type].time().unit;
      }
    }
    double even = cost / (1 + Arrays.stream(fleet.most()).sum());
    trial[trial.length - 1] = sum > 0 ? trial[trial.length - 1] * cost / sum : even;
    for (int type = 0; type < running.length; type++) {
      if (relaxation.followsLongest(type)) {
        int index = relaxation.firstPrice[type + 1] - 1;
        trial[index] =
            sum > 0 ? trial[index] * cost / sum : even * instance.types[type].time().unit;
      }
    }
  }
}
