package io.fleetplan.solver.allocation.lines;

import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.math.VolumeAlgorithm;
import java.util.Arrays;

/** Raises the bound of a {@link LineRelaxation} for one fleet, by the {@link VolumeAlgorithm}. */
public final class VolumeAscent {
  private static final double NEW_WEIGHT = 0.12;

  // Steps are the rise that they aim at, in average trips' costs for each vehicle.
  private static final double STEP_FOR_MIXES = 0.004;
  private static final double POLISHING_STEP = 1e-4;
  private static final double LEAST_STEP = 2e-6;

  public final Counts fleet;

  /** The best so far. */
  public final double[] prices;

  /** By type, the running mean of the vehicles that ran. */
  public final double[] running;

  private final LineRelaxation relaxation;
  private final Instance instance;
  private final VolumeAlgorithm volume;
  private final double[] trial;
  private final double[] size;
  private final double unitStep;
  private boolean wholeMixes;
  private double bound = Double.NEGATIVE_INFINITY;
  private double longest;
  private double wanted;
  private double step;
  private int trials;

  public VolumeAscent(LineRelaxation relaxation, Counts fleet, double[] start, double firstStep) {
    this.relaxation = relaxation;
    this.fleet = fleet;
    instance = relaxation.instance;
    volume = new VolumeAlgorithm(start);
    prices = volume.best;
    trial = volume.trial;
    running = new double[instance.types.length];
    size = new double[prices.length];
    Arrays.fill(size, instance.vehicleCount() / 2.0);
    Arrays.fill(volume.floor, 0);
    for (int type = 0; type < running.length; type++) {
      for (int row = 0; row < relaxation.rows[type].length; row++) {
        int index = relaxation.firstPrice[type] + row;
        size[index] = fleet.most()[type];
        PricedRow priced = relaxation.rows[type][row];
        volume.ceiling[index] =
            priced.followsLongest() ? Double.POSITIVE_INFINITY : priced.ceiling();
      }
    }
    unitStep = relaxation.meanTripCost * Math.max(1, instance.vehicleCount());
    restart(firstStep);
  }

  private void restart(double firstStep) {
    volume.start(
        VolumeAlgorithm.Patience.FROM_AFAR,
        index -> size[index] * relaxation.meanShare[index] * relaxation.meanShare[index]);
    step = firstStep;
    wanted = 2 * firstStep * unitStep;
  }

  /** From here on, lines with a demand get whole trips. */
  void useWholeMixes() {
    wholeMixes = true;
    trials = 0;
    restart(Math.max(step, STEP_FOR_MIXES));
  }

  /** Tries prices that are thought to be the best, and goes on from them in short steps. */
  void tryPrices(double[] proposed, double[] vehicles) {
    Arrays.setAll(trial, index -> Math.min(volume.ceiling[index], proposed[index]));
    double before = bound;
    iterate();
    if (bound > before) {
      System.arraycopy(vehicles, 0, running, 0, running.length);
      longest = relaxation.longest;
      trials = Math.max(trials, (int) (1 / NEW_WEIGHT));
      restart(Math.min(step, POLISHING_STEP));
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

  /** Whether the steps have shrunk below this. */
  public boolean isWithin(double least) {
    return step < least || bound == Double.POSITIVE_INFINITY;
  }

  public void iterate() {
    shareLongest();
    double value = relaxation.evaluate(trial, fleet, wholeMixes);
    double share = Math.max(NEW_WEIGHT, 1.0 / ++trials);
    for (int type = 0; type < running.length; type++) {
      running[type] += share * (relaxation.running[type] - running[type]);
    }
    longest += share * (relaxation.longest - longest);
    volume.advance(relaxation.excess, value > bound, wanted);
    // Only the first step is held back: the optimum may lie at any distance.
    wanted = Double.POSITIVE_INFINITY;
    step = volume.ambition() / unitStep;
    bound =
        value > relaxation.dearestPlan ? Double.POSITIVE_INFINITY : value > bound ? value : bound;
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
