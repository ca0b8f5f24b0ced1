package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.model.timetable.Block;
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
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
  static final double COOLING = 0.75;

  /** The prices have settled when the trips' runs are this far from one, on average. */
  private static final double ERROR = 0.012;

  /** In temperatures: how far a price may move on the same weights, and an arc be from the best. */
  private static final double REACH = 6;

  private static final double WINDOW = 14;

  /**
   * The weight of a proximal term: arcs that were left out of the passes come back as prices move.
   */
  private static final double CAUTION = 0.0005;

  private static final int STEPS = 30;
  private static final int CLIMBS = 4;

  /** A limit that fewer of a group's vehicles break is left to the repair. */
  private static final double BREAKING = 0.12;

  private static final long WORK_FOR_TRIP = 60;

  final Part part;
  final List<Supply> supplies = new ArrayList<>();
  final WorkMeter meter;

  /** Minus infinity once a dive has given the trip away. */
  final double[] prices;

  final double[] leftOutCosts;
  final double penalty;
  final SharedPrices shared;
  private final Lbfgs climber;
  private final List<Block> seeds;
  private final Consumer<List<Runnable>> crew;
  private double @Nullable [] warmer;

  private double lastHeight;
  private double reach;
  private double[] lastPrices = {};
  double temperature;
  double error;

  /**
   * @param start null for prices that know nothing yet
   * @param blocks valid ones, for groups whose limits bind to start from
   * @param crew runs tasks that share nothing, on any threads
   */
  public Relaxation(
      Part part,
      List<int[]> groups,
      @Nullable Prices start,
      List<Block> blocks,
      double temperature,
      double penalty,
      Consumer<List<Runnable>> crew,
      WorkMeter meter) {
    this.part = part;
    this.temperature = temperature;
    this.penalty = penalty;
    this.crew = crew;
    this.meter = meter;
    seeds = start == null ? blocks : Stream.concat(blocks.stream(), start.blocks.stream()).toList();
    for (int[] types : groups) {
      PathSupply paths =
          new PathSupply(
              new Network(new Group(part, types), trip -> true, meter), new WorkMeter(meter.stop));
      Set<String> binding =
          start == null ? Set.of() : start.binding.getOrDefault(types[0], Set.of());
      List<Group.Limit> limits =
          paths.group.limits.stream().filter(limit -> binding.contains(limit.resource())).toList();
      supplies.add(limits.isEmpty() ? paths : new ColumnSupply(paths, limits, seeds));
    }
    leftOutCosts =
        IntStream.range(0, part.trips.length)
            .mapToDouble(trip -> Math.min(penalty, part.trip(trip).leftOutCost()))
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
                    .orElse(penalty));
    shared =
        new SharedPrices(
            part, start == null ? new double[part.room.length] : start.ofShared.clone());
    climber = new Lbfgs(prices.length);
  }

  public double[] sharedPrices() {
    return shared.prices;
  }

  /** Each supply counts its own work, since they may be on several threads. */
  void forEach(Consumer<Supply> task) {
    long before = supplies.stream().mapToLong(supply -> supply.meter.spent()).sum();
    crew.accept(supplies.stream().<Runnable>map(supply -> () -> task.accept(supply)).toList());
    meter.spend(supplies.stream().mapToLong(supply -> supply.meter.spent()).sum() - before);
  }

  /** Renews the arcs that matter, and returns the bound at the present prices. */
  public double review() {
    return bound(prices, supply -> supply.review(WINDOW * temperature));
  }

  /**
   * The Lagrangian bound. Any prices give one, if none is above the cost of leaving its trip out.
   */
  double bound(double[] tripPrices, Function<Supply, double[]> cheapest) {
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
        double most = supply.group.mustRun(member) ? penalty : 0;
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
    List<PathSupply> paths =
        supplies.stream().filter(PathSupply.class::isInstance).map(PathSupply.class::cast).toList();
    if (paths.size() < supplies.size()) {
      return review();
    }
    forEach(supply -> supply.reduce(prices, shared.prices));
    return bound(
        PriceRaising.of(paths, prices, leftOutCosts, temperature, meter),
        supply -> ((PathSupply) supply).cheapest(0, null));
  }

  /** Moves the prices until they have settled, or for a while, and says which. */
  public boolean settle() {
    return settle(CLIMBS, CLIMBS);
  }

  /** New columns are sought in so many of the first climbs. */
  boolean settle(int climbs, int generating) {
    lastHeight = Double.NEGATIVE_INFINITY;
    reach = REACH;
    for (int climb = 0; climb < climbs; climb++) {
      boolean settled = climb(climb < generating || climb % 3 == 2);
      settled &= shared.adjust(supplies, temperature);
      if (settled && (climb > 0 || generating < 2 || !hasColumns())) {
        return true;
      }
    }
    return false;
  }

  public boolean hasColumns() {
    return supplies.stream().anyMatch(ColumnSupply.class::isInstance);
  }

  private boolean climb(boolean generates) {
    int trips = prices.length;
    Arrays.setAll(prices, trip -> Math.min(prices[trip], leftOutCosts[trip]));
    for (int tries = 0; ; tries++) {
      forEach(
          supply -> {
            supply.reduce(prices, shared.prices);
            if (generates && supply instanceof ColumnSupply columns) {
              columns.generate(temperature);
            }
            supply.weigh(temperature);
          });
      if (hasColumns() || shared.prices.length > 0) {
        break;
      }
      double height = 0;
      for (int trip = 0; trip < trips; trip++) {
        height +=
            Double.isFinite(prices[trip])
                ? prices[trip] / temperature
                    - Math.exp((prices[trip] - leftOutCosts[trip]) / temperature)
                : 0;
      }
      for (Supply supply : supplies) {
        for (int member = 0; member < supply.free.length; member++) {
          height -= supply.running[member] * (1 + supply.rent[member]);
        }
      }
      if (height >= lastHeight - 1e-3 || tries == 4) {
        lastHeight = height;
        lastPrices = prices.clone();
        break;
      }

      reach /= 2;
      Arrays.setAll(prices, trip -> (prices[trip] + lastPrices[trip]) / 2);
    }
    double[] leftOut = new double[trips];
    Arrays.setAll(leftOut, trip -> Math.exp((prices[trip] - leftOutCosts[trip]) / temperature));
    double[] growth = new double[trips];
    double[] terms = new double[supplies.size()];
    Lbfgs.Hill dual =
        (rise, gradient) -> {
          meter.spend(WORK_FOR_TRIP * trips);
          double height = 0;
          for (int trip = 0; trip < trips; trip++) {
            boolean open = prices[trip] > Double.NEGATIVE_INFINITY;
            growth[trip] = open ? Math.exp(rise[trip]) : 1;
            gradient[trip] = open ? 1 - leftOut[trip] * growth[trip] - CAUTION * rise[trip] : 0;
            height +=
                open
                    ? rise[trip] * (1 - CAUTION / 2 * rise[trip]) - leftOut[trip] * growth[trip]
                    : 0;
          }
          forEach(supply -> terms[supplies.indexOf(supply)] = supply.pass(rise, growth));
          for (Supply supply : supplies) {
            for (int trip = 0; trip < trips; trip++) {
              gradient[trip] -= supply.runs[trip];
            }
          }
          return height + Arrays.stream(terms).sum();
        };
    double[] rise = new double[trips];
    double tolerance = ERROR * Arrays.stream(prices).filter(Double::isFinite).count();
    error =
        climber.climb(dual, rise, tolerance * 0.6, reach, STEPS)
            + CAUTION * Arrays.stream(rise).map(Math::abs).sum();
    for (int trip = 0; trip < trips; trip++) {
      prices[trip] += temperature * rise[trip];
    }
    double moved =
        Math.sqrt(Arrays.stream(rise).map(each -> each * each).sum() * ERROR / tolerance);
    for (Supply supply : supplies) {
      if (supply instanceof ColumnSupply columns) {
        columns.doubt = 20 * moved + 300 * Math.max(0, error * ERROR / tolerance - ERROR);
      }
    }
    return error <= tolerance && Arrays.stream(rise).allMatch(each -> Math.abs(each) < reach);
  }

  /** Lowers the temperature by a step, and guesses the prices there from the last two. */
  public void cool() {
    double[] now = prices.clone();
    double[] before = warmer;
    if (before != null) {
      Arrays.setAll(prices, trip -> now[trip] + COOLING * (now[trip] - before[trip]));
    }
    warmer = now;
    temperature *= COOLING;
  }

  /** For prices that have far to go. */
  public void heat(double to) {
    temperature = to;
    warmer = null;
  }

  /**
   * Gives columns to the groups whose paths break their limits, and says whether there were any.
   */
  public boolean heedLimits(SplittableRandom random) {
    boolean changed = false;
    for (int index = 0; index < supplies.size(); index++) {
      if (supplies.get(index) instanceof PathSupply paths) {
        List<Group.Limit> broken = paths.broken(BREAKING, random);
        if (!broken.isEmpty()) {
          supplies.set(index, new ColumnSupply(paths, broken, seeds));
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
    Map<Integer, Set<String>> binding = new HashMap<>();
    for (Supply supply : supplies) {
      for (int member = 0; member < supply.rent.length; member++) {
        if (supply instanceof ColumnSupply columns) {
          binding.put(
              supply.group.types[member],
              columns.limits.stream().map(Group.Limit::resource).collect(Collectors.toSet()));
        }
        rents[supply.group.types[member]] = supply.rent[member] * temperature;
      }
    }
    return new Prices(
        prices.clone(),
        shared.prices.clone(),
        rents,
        binding,
        supplies.stream()
            .flatMap(
                supply ->
                    supply instanceof ColumnSupply columns ? columns.pool.stream() : Stream.empty())
            .map(column -> column.block)
            .toList());
  }
}
