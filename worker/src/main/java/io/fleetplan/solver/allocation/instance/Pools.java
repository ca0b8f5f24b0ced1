package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A fleet in which each family's vehicles of one capacity and like costs are one large vehicle,
 * with the sum of their limits and the least of their costs. What a vehicle pays or uses once is
 * spread over its time. The price of the longest time and the plan in force are left out. Unless
 * trips are stretched, it is a relaxation. It knows neither set-ups nor floors.
 */
public final class Pools {
  /** The steps of a pool's limit: too fine to matter, and far from overflow. */
  private static final double STEPS = 0x1p36;

  /** Keeps a quotient or a product on the safe side of its rounding. */
  private static final double ROUNDED_DOWN = 1 - 1e-14;

  /** Types whose costs for their time differ by more than about this share are not pooled. */
  private static final double COST_BAND = 0.1;

  /** Covers the rounding of a pool's load to its steps, which must not cost a whole driver. */
  private static final double LOAD_ERROR = 1e-6;

  private final Instance whole;

  /** By type. */
  private final int[][] vehicles;

  /** By pool: its types. */
  private final List<List<Integer>> members;

  /** Equal where the lines and their capacities are. */
  private record SameLines(Rates rates) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof SameLines that
          && Arrays.equals(rates.line, that.rates.line)
          && Arrays.equals(rates.capacity, 0, rates.count, that.rates.capacity, 0, rates.count);
    }

    @Override
    public int hashCode() {
      return rates.count == 0 ? 0 : Double.hashCode(rates.capacity[0]);
    }
  }

  public Pools(Instance whole) {
    this.whole = whole;
    vehicles = whole.vehiclesByType();
    int[] family = whole.families();
    Map<List<Object>, List<Integer>> byKey = new LinkedHashMap<>();
    for (int type = 0; type < family.length; type++) {
      Rates rates = whole.types[type].rates;
      List<Object> key =
          List.of(
              family[type],
              costBand(whole.types[type]),
              whole.types[type].limits.length,
              new SameLines(rates));
      byKey.computeIfAbsent(key, none -> new ArrayList<>()).add(type);
    }
    members = List.copyOf(byKey.values());
  }

  private static long costBand(DutyRules type) {
    double sum = type.charges.fixedCost();
    for (int rate = 0; rate < type.rates.count; rate++) {
      sum +=
          Math.abs(type.rates.cost[rate])
              * type.time().most
              / (1.0 + type.time().perTrip[rate])
              / type.rates.count;
    }
    return Math.round(
        StrictMath.log(sum / (1.0 + type.time().most) / type.time().unit) / COST_BAND);
  }

  public int count() {
    return members.size();
  }

  /**
   * An instance with a vehicle for each pool.
   *
   * @param stretch by pool, 1 or more: how much more room its trips take, for what packing wastes
   * @param reserve by resource: what is kept back of the shared limits
   */
  public Instance instance(double[] stretch, double[] reserve) {
    DutyRules[] pools = new DutyRules[count()];
    Arrays.setAll(pools, pool -> new Pool(members.get(pool), stretch[pool]).rules());
    int[] typeOf = IntStream.range(0, pools.length).toArray();
    double[] sharedLimits = new double[reserve.length];
    Arrays.setAll(sharedLimits, each -> Math.max(0, whole.sharedLimits[each] - reserve[each]));
    return new Instance(whole.needs, pools, typeOf, sharedLimits, Instance.LongestTime.FREE, 0);
  }

  /**
   * By resource: how much more the pools from this one on use once their last vehicles are whole. A
   * pool may use half a driver, and a vehicle may not.
   */
  public double[] roundingFrom(int first, Instance pooled, Duty[] plan) {
    double[] more = new double[whole.sharedLimits.length];
    for (int pool = first; pool < plan.length; pool++) {
      double uncharged = unchargedVehicles(pool, pooled.types[pool], plan[pool]);
      Amounts once = whole.types[members.get(pool).get(0)].charges.uses();
      Arrays.setAll(more, resource -> more[resource] + once.amountOf(resource) * uncharged);
    }
    return more;
  }

  private double unchargedVehicles(int pool, DutyRules rules, Duty trips) {
    double fullest = 0;
    for (Limit limit : rules.limits) {
      fullest = Math.max(fullest, (double) rules.load(limit, trips) / (double) limit.most);
    }
    int size = vehicles(pool).length;
    double charged = size * ((double) rules.load(rules.time(), trips) / (double) rules.time().most);
    return Math.max(0, Math.ceil(size * fullest) - charged - size * LOAD_ERROR);
  }

  /** The share of a vehicle's time that a trip takes, on average over a pool's lines. */
  public double tripShare(int pool) {
    DutyRules type = whole.types[members.get(pool).get(0)];
    return IntStream.range(0, type.rates.count)
        .mapToDouble(rate -> Math.min(1, type.time().perTrip[rate] / (1.0 + type.time().most)))
        .average()
        .orElse(0);
  }

  /** Type by type. */
  public int[] vehicles(int pool) {
    return members.get(pool).stream().flatMapToInt(type -> Arrays.stream(vehicles[type])).toArray();
  }

  /**
   * A pool's {@link #vehicles} as a fleet that must run these trips. Its lines are theirs, in turn.
   */
  public Instance alone(int pool, Duty trips, double[] sharedLimits) {
    int[] newLine = new int[whole.lineCount()];
    Arrays.fill(newLine, -1);
    Need[] needs = new Need[trips.size()];
    for (int index = 0; index < needs.length; index++) {
      newLine[trips.line(index)] = index;
      needs[index] = Need.of(trips.trips(index));
    }
    List<Integer> types = members.get(pool);
    DutyRules[] rules = new DutyRules[types.size()];
    Arrays.setAll(rules, type -> whole.types[types.get(type)].onLines(newLine));
    int[] typeOf =
        IntStream.range(0, rules.length)
            .flatMap(type -> Arrays.stream(vehicles[types.get(type)]).map(vehicle -> type))
            .toArray();
    return new Instance(needs, rules, typeOf, sharedLimits, Instance.LongestTime.FREE, 0);
  }

  /** What a pool's vehicles run in a plan of the fleet. */
  public Duty trips(int pool, Duty[] plan) {
    Duty.Builder sum = new Duty.Builder();
    for (int vehicle : vehicles(pool)) {
      sum.addAll(plan[vehicle]);
    }
    return sum.build();
  }

  /**
   * Makes one pool's rules. Its types have the same lines, so their rates have the same indexes.
   */
  private final class Pool {
    private final List<Integer> types;
    private final double stretch;
    private final DutyRules first;

    Pool(List<Integer> types, double stretch) {
      this.types = types;
      this.stretch = stretch;
      first = whole.types[types.get(0)];
    }

    private double least(ToDoubleFunction<DutyRules> figure) {
      double least = Double.POSITIVE_INFINITY;
      for (int type : types) {
        least = Math.min(least, figure.applyAsDouble(whole.types[type]));
      }
      return least;
    }

    private double sum(ToDoubleFunction<DutyRules> figure) {
      double sum = 0;
      for (int type : types) {
        sum += whole.counts[type] * figure.applyAsDouble(whole.types[type]);
      }
      return sum;
    }

    private int mostTrips(DutyRules type, int rate) {
      int trips = whole.mostTrips(type, rate);
      for (Limit limit : type.limits) {
        trips = Math.min(trips, limit.tripsThatFit(rate, limit.most, false));
      }
      return trips;
    }

    DutyRules rules() {
      int count = first.rates.count;
      Rates rates =
          new Rates(
              first.rates.line,
              new double[count],
              new double[count],
              new int[count],
              new int[count],
              first.rates.capacity,
              new Amounts[count],
              Collections.nCopies(count, Amounts.NONE).toArray(Amounts[]::new));
      for (int rate = 0; rate < count; rate++) {
        describe(rate, rates);
      }
      Limit[] limits = new Limit[first.limits.length];
      Arrays.setAll(limits, this::limit);
      double regularTime =
          sum(type -> Math.min(type.charges.regularTime(), type.time().most * type.time().unit));
      double overtimeCost = least(type -> type.charges.overtimeCost());
      return new DutyRules(
          rates,
          limits,
          new DutyRules.Charges(0, Amounts.NONE, regularTime, overtimeCost, 0),
          false);
    }

    private void describe(int rate, Rates rates) {

      rates.cost[rate] =
          least(type -> type.rates.cost[rate] + share(type, rate) * type.charges.fixedCost());
      rates.minTrips[rate] = (int) sum(type -> type.rates.minTrips[rate]);
      rates.maxTrips[rate] = Math.max(1, (int) sum(type -> mostTrips(type, rate)));
      Map<Integer, Double> uses = new TreeMap<>();
      for (Amounts amounts : List.of(first.rates.uses[rate], first.charges.uses())) {
        for (int index = 0; index < amounts.size(); index++) {
          uses.put(amounts.resource(index), use(rate, amounts.resource(index)));
        }
      }
      rates.uses[rate] = Amounts.of(uses);
    }

    private double use(int rate, int resource) {
      return least(
          type ->
              type.rates.uses[rate].amountOf(resource)
                  + share(type, rate) * type.charges.uses().amountOf(resource));
    }

    /** Of a vehicle's time, for one trip. */
    private double share(DutyRules type, int rate) {
      Limit time = type.time();
      return ROUNDED_DOWN
          * stretch
          * (double) time.perTrip[rate]
          / Math.max(1.0, (double) time.most);
    }

    private Limit limit(int index) {
      double most = sum(type -> type.limits[index].most * type.limits[index].unit);
      double unit = most > 0 ? most / STEPS : 1;
      long[] perTrip = new long[first.rates.count];

      for (int each = 0; each < perTrip.length; each++) {
        int rate = each;
        double trip = least(type -> type.limits[index].perTrip[rate] * type.limits[index].unit);
        perTrip[rate] = (long) Math.min(STEPS, ROUNDED_DOWN * stretch * trip / unit);
      }
      return new Limit(perTrip, new long[perTrip.length], 0, (long) STEPS + 1, unit);
    }
  }
}
