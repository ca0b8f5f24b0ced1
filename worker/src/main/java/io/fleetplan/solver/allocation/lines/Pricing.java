package io.fleetplan.solver.allocation.lines;

import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds a fleet's prices in three stages: rough ones by the volume algorithm, exact ones for
 * fractional trips by the simplex method if that is affordable, and then those for whole mixes of
 * sizes, where lines have a demand.
 */
public final class Pricing {
  /** Steps below this share of an average trip's cost change prices too little to matter. */
  private static final double ROUGH_STEP = 1e-3;

  private static final int ROUGH_TRIALS = 150;
  private static final int MIXED_TRIALS = 8;
  private static final long SIMPLEX_SLICE = 200_000;

  /** A linear programme that takes less than this is not worth having rough prices before. */
  private static final long QUICK_SIMPLEX = 100_000_000;

  public final VolumeAscent ascent;

  public final LineRelaxation relaxation;
  private final WorkMeter meter;
  private final long simplexWork;
  private @Nullable LinearPrices linear;
  private boolean awaitsSimplex;
  private boolean awaitsWholeMixes;
  private boolean isMixed;
  private boolean isExact;

  /** The simplex method is used if it is expected to take less than this much work. */
  public Pricing(LineRelaxation relaxation, VolumeAscent ascent, long affordable, WorkMeter meter) {
    this.relaxation = relaxation;
    this.ascent = ascent;
    this.meter = meter;
    simplexWork = LinearPrices.expectedWork(relaxation);
    awaitsSimplex = simplexWork < affordable;
    awaitsWholeMixes = Arrays.stream(relaxation.instance.needs).anyMatch(need -> need.demand() > 0);
  }

  /** From no prices, with every choice of vehicles open. */
  public static Pricing of(Instance instance, long affordable, WorkMeter meter) {
    LineRelaxation relaxation = new LineRelaxation(instance, meter);
    double[] none = new double[relaxation.priceCount];
    return new Pricing(
        relaxation,
        new VolumeAscent(relaxation, Counts.undecided(instance), none, 0.8),
        affordable,
        meter);
  }

  /** Whether the prices are good enough to search by. */
  public boolean isUsable() {
    if (isMixed || isDone()) {
      return ascent.trials() >= MIXED_TRIALS || isDone();
    }
    return awaitsSimplex
        ? simplexWork > QUICK_SIMPLEX && isRough()
        : !awaitsWholeMixes && isRough();
  }

  /** Whether they are usable, and no simplex method is yet to correct them. */
  public boolean isSettled() {
    return isDone() || (!awaitsSimplex && isUsable());
  }

  public boolean isDone() {
    return ascent.bound() == Double.POSITIVE_INFINITY
        || (!awaitsSimplex && !awaitsWholeMixes && ascent.hasConverged());
  }

  private boolean isRough() {
    return isExact
        || ascent.isWithin(ROUGH_STEP)
        || ascent.trials() >= ROUGH_TRIALS
        || (ascent.trials() >= ROUGH_TRIALS / 5 && meter.spent() > QUICK_SIMPLEX);
  }

  public void step() {
    if (awaitsSimplex && ascent.trials() > 0 && (simplexWork <= QUICK_SIMPLEX || isRough())) {
      solveLinear();
      return;
    }
    if (awaitsWholeMixes && !awaitsSimplex && isRough()) {
      awaitsWholeMixes = false;
      isMixed = true;
      ascent.useWholeMixes();
    }
    ascent.iterate();
  }

  private void solveLinear() {
    if (linear == null) {
      linear = new LinearPrices(relaxation, ascent.fleet, meter);
    }
    if (linear.advance(SIMPLEX_SLICE)) {
      ascent.tryPrices(linear.prices(), linear.running());
      isExact = linear.isSolved();
      linear = null;
      awaitsSimplex = false;
    }
  }
}
