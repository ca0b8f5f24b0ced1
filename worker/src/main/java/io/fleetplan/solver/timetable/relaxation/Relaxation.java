package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.math.CompensatedSum;
import io.fleetplan.solver.math.Lbfgs;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Network;
import io.fleetplan.solver.timetable.network.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The linear relaxation of a part, smoothed by entropy and solved in the dual, with no simplex. It
 * seeks the prices at which the groups' {@link Supply} runs each trip once:
 *
 * <pre>max  sum of prices - T * sum over blocks of exp(-reduced cost / T)</pre>
 *
 * As the temperature T falls, that tends to the relaxation itself.
 */
public final class Relaxation {
  private static final double COOLING = 0.75;

  /**
   * The prices have settled when the trips' runs are this far from one, on average. A climb aims at
   * a share of that.
   */
  private static final double ERROR = 0.012;

  private static final double AIM = 0.6;

  /** From these mean errors on, what runs says little; and so do gradients. */
  private static final double ADRIFT = 2 * ERROR;

  private static final double WILD = 1.2;

  private static final int CLIMBS = 4;
  private static final int STEPS = 30;

  /**
   * In temperatures: how far an arc may be from the best, and a first price below the trip's cost.
   */
  private static final double WINDOW = 14;

  private static final double DROP = 3;

  /** A limit that a smaller share of a sample of paths breaks is left to the repair. */
  private static final double BREAKING = 0.12;

  private static final int SAMPLES = 64;

  final Part part;
  final List<Supply> supplies = new ArrayList<>();
  final WorkMeter meter;

  /** Minus infinity once a dive has given the trip away. */
  final double[] prices;

  final double[] leftOutCosts;
  final Scales scales;
  final SharedPrices shared;
  private final Lbfgs climber;

  private final Consumer<List<Runnable>> crew;

  /** The prices before the last cooling, if they are of use for a guess. */
  private double @Nullable [] warmer;

  double temperature;
  double lastError;

  /** Multiplies the error that counts as settled. Less than 1 holds for one climb. */
  double leeway = 1;

  /**
   * @param start null for prices that know nothing yet
   * @param crew runs tasks that share nothing, on any threads
   */
  public Relaxation(
      Part part,
      List<int[]> groups,
      @Nullable Prices start,
      double temperature,
      Scales scales,
      Consumer<List<Runnable>> crew,
      WorkMeter meter) {
    this.part = part;
    this.temperature = temperature;
    this.scales = scales;
    this.crew = crew;
    this.meter = meter;
    for (int[] types : groups) {
      Network network = new Network(new Group(part, types), trip -> true, meter);
      WorkMeter own = new WorkMeter(meter.stop);
      supplies.add(
          network.group.limits.stream()
              .filter(
                  limit -> start != null && limit.resource().equals(start.binding.get(types[0])))
              .findFirst()
              .<Supply>map(limit -> new GaugedSupply(network, limit, scales.overrun(), own))
              .orElseGet(() -> new PathSupply(network, own)));
    }
    leftOutCosts =
        IntStream.range(0, part.trips.length)
            .mapToDouble(trip -> Math.min(scales.penalty(), part.trip(trip).leftOutCost()))
            .toArray();
    prices = new double[part.trips.length];
    Arrays.setAll(
        prices,
        trip ->
            start != null
                ? start.ofTrips[part.trips[trip]]
                : supplies.stream()
                        .mapToDouble(supply -> supply.group.cost.perTrip[trip])
                        .min()
                        .orElse(scales.penalty())
                    - DROP * temperature);
    shared =
        new SharedPrices(
            part, start == null ? new double[part.room.length] : start.ofShared.clone());
    climber = new Lbfgs(prices.length);
  }

  /** A copy to dive from. */
  public Relaxation(Relaxation other, Consumer<List<Runnable>> crew, WorkMeter meter) {
    this.crew = crew;
    this.meter = meter;
    part = other.part;
    temperature = other.temperature;
    scales = other.scales;
    leftOutCosts = other.leftOutCosts;
    prices = other.prices.clone();
    warmer = other.hasGauges() ? null : other.warmer;
    shared = new SharedPrices(part, other.shared.prices.clone());
    climber = new Lbfgs(prices.length);
    other.supplies.forEach(supply -> supplies.add(supply.copy(new WorkMeter(meter.stop))));
  }

  /** Each supply counts its own work, since they may be on several threads. */
  void forEach(Consumer<Supply> task) {
    long before = supplies.stream().mapToLong(supply -> supply.meter.spent()).sum();
    crew.accept(supplies.stream().<Runnable>map(supply -> () -> task.accept(supply)).toList());
    meter.spend(supplies.stream().mapToLong(supply -> supply.meter.spent()).sum() - before);
  }

  /** Renews the arcs that matter, and returns the bound at the present prices. */
  double review() {
    return bound(prices, supply -> supply.review(WINDOW * temperature, temperature));
  }

  /**
   * The Lagrangian bound. Any prices give one, if none is above the cost of leaving its trip out.
   */
  private double bound(double[] tripPrices, Function<Supply, double[]> cheapest) {
    CompensatedSum bound = new CompensatedSum();
    double[] capped = new double[prices.length];
    Arrays.setAll(capped, trip -> Math.min(tripPrices[trip], leftOutCosts[trip]));
    Arrays.stream(capped).forEach(bound::add);
    double[][] least = new double[supplies.size()][];
    forEach(
        supply -> {
          supply.reduce(capped, shared.prices);
          least[supplies.indexOf(supply)] = cheapest.apply(supply);
        });
    for (int index = 0; index < least.length; index++) {
      Supply supply = supplies.get(index);
      for (int member = 0; member < supply.free.length; member++) {
        double most = supply.group.mustRun(member) ? scales.penalty() : 0;
        bound.add(
            Math.min(supply.free[member], prices.length + 1)
                * Math.min(most, least[index][member]));
      }
    }
    for (int resource = 0; resource < shared.prices.length; resource++) {
      bound.add(-shared.prices[resource] * part.room[resource]);
    }
    bound.add(part.timetable.sunkCost);
    return bound.atLeast(Network.ROUNDING);
  }

  /** A better bound than the review's, at more work. */
  public double tightBound() {
    if (hasGauges()) {
      return bound(prices, Supply::cheapest);
    }
    review();
    return bound(Rescaling.tight(this), Supply::cheapest);
  }

  /** Moves the prices until they have settled, or for a while, and says which. */
  boolean settle() {
    for (int climb = 0; climb < CLIMBS; climb++) {
      if (climb(climb == 0 ? leeway : Math.max(1, leeway))) {
        return true;
      }
    }
    return false;
  }

  public boolean hasGauges() {
    return supplies.stream().anyMatch(GaugedSupply.class::isInstance);
  }

  private boolean climb(double slack) {
    long open = Arrays.stream(prices).filter(Double::isFinite).count();
    Arrays.setAll(prices, trip -> Math.min(prices[trip], leftOutCosts[trip]));
    weigh();
    if (new Dual(this, 0).error > (warmer == null ? WILD / 2 : WILD) * open) {
      double[] nearer = hasGauges() ? warmer : Rescaling.nearer(this);
      if (nearer != null) {
        System.arraycopy(nearer, 0, prices, 0, prices.length);
        warmer = hasGauges() ? null : warmer;
        weigh();
      }
    }
    boolean isRight = shared.adjust(supplies, temperature);
    if (!isRight) {
      weigh();
    }
    double tolerance = ERROR * open * slack;
    Dual dual = new Dual(this, AIM * tolerance);
    climber.climb(dual, STEPS);
    lastError = dual.error / Math.max(1, open);
    Arrays.setAll(prices, trip -> prices[trip] + temperature * dual.rise[trip]);
    supplies.forEach(supply -> supply.rest(lastError > ADRIFT));
    return isRight && dual.error <= tolerance && !dual.isFar;
  }

  void weigh() {
    forEach(
        supply -> {
          supply.reduce(prices, shared.prices);

          supply.weigh(temperature);
        });
  }

  /** Lowers the temperature by a step, and guesses the prices there from the last two. */
  void cool() {
    double[] now = prices.clone();
    double[] before = warmer;
    if (before != null) {
      Arrays.setAll(prices, trip -> now[trip] + COOLING * (now[trip] - before[trip]));
    }
    warmer = now;
    temperature *= COOLING;
  }

  /** For prices that have far to go. */
  void heat(double to) {
    temperature = to;
    warmer = null;
  }

  /**
   * Gives each group whose paths break a limit a gauge for the worst, and says whether there were
   * any.
   */
  boolean heedLimits(SplittableRandom random) {
    boolean changed = false;
    for (int index = 0; index < supplies.size(); index++) {
      Supply supply = supplies.get(index);
      if (supply instanceof GaugedSupply || supply.vehicles() < BREAKING) {
        continue;
      }
      double worst = BREAKING * SAMPLES;
      for (Group.Limit limit : supply.group.limits) {
        long breaks =
            supply.draw(SAMPLES, limit, temperature, 1, 0, random).stream()
                .filter(draw -> !draw.keepsLimit())
                .count();
        if (breaks > worst) {
          worst = (double) breaks;
          supplies.set(
              index, new GaugedSupply(supply.network, limit, scales.overrun(), supply.meter));
          changed = true;
          warmer = null;
        }
      }
    }
    return changed;
  }

  /** Only for a part that is the whole timetable. */
  public Prices prices() {
    double[] rents = new double[part.timetable.types.length];
    Map<Integer, String> binding = new HashMap<>();
    for (Supply supply : supplies) {
      for (int member = 0; member < supply.rent.length; member++) {
        if (supply instanceof GaugedSupply gauged) {
          binding.put(supply.group.types[member], gauged.limit.resource());
        }
        rents[supply.group.types[member]] = supply.rent[member] * temperature;
      }
    }
    return new Prices(prices.clone(), shared.prices.clone(), rents, binding);
  }
}
