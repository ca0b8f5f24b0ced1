package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.math.CompensatedSum;
import io.fleetplan.solver.search.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A problem as the engines see it. Vehicles that are alike share a type, and lines that are alike
 * are one line. A plan is a {@code Duty[]} by vehicle. Costs are in the caller's unit. The arrays
 * are exposed for hot loops and are never written to.
 */
public final class Instance implements Objective<Duty[]> {
  /** By line. */
  public final Need[] needs;

  public final DutyRules[] types;

  /** By type; at least 1. */
  public final int[] counts;

  /** By vehicle. */
  public final int[] typeOf;

  /**
   * The fleet's limits on sums of {@link Rates#uses} and their like, with room for errors of
   * rounding. A minimum is a limit on the negated sum, so its uses are negative.
   */
  public final double[] sharedLimits;

  public final LongestTime longestTime;

  /**
   * Every plan costs {@code sum trips * baseCost} over the lines, plus a whole multiple of this.
   * Zero if the costs have no such unit that doubles can tell apart.
   */
  public final double costStep;

  /**
   * The price of the busiest vehicle's time.
   *
   * @param least the time that is charged for in any case, since some vehicle must take it
   */
  public record LongestTime(double cost, double least) {
    public static final LongestTime FREE = new LongestTime(0, 0);
  }

  public Instance(
      Need[] needs,
      DutyRules[] types,
      int[] typeOf,
      double[] sharedLimits,
      LongestTime longestTime,
      double costStep) {
    this.needs = needs;
    this.types = types;
    this.typeOf = typeOf;
    this.sharedLimits = sharedLimits;
    this.longestTime = longestTime;
    this.costStep = costStep;
    counts = new int[types.length];
    for (int type : typeOf) {
      counts[type]++;
    }
  }

  public int lineCount() {
    return needs.length;
  }

  public int vehicleCount() {
    return typeOf.length;
  }

  public DutyRules rulesOf(int vehicle) {
    return types[typeOf[vehicle]];
  }

  /** Made afresh at each call. */
  public int[][] vehiclesByType() {
    int[][] vehicles = new int[types.length][];
    Arrays.setAll(vehicles, type -> new int[counts[type]]);
    int[] listed = new int[types.length];
    for (int vehicle = 0; vehicle < typeOf.length; vehicle++) {
      vehicles[typeOf[vehicle]][listed[typeOf[vehicle]]++] = vehicle;
    }
    return vehicles;
  }

  /** The pairs of a vehicle and a line that it can run. */
  public long pairCount() {
    long pairs = 0;
    for (int type = 0; type < types.length; type++) {
      pairs += (long) counts[type] * types[type].rates.count;
    }
    return pairs;
  }

  /** Some best plan gives no vehicle of the type more trips at this rate. It may be 0. */
  public int mostTrips(DutyRules type, int rate) {
    return mostTrips(type, rate, needs[type.rates.line[rate]]);
  }

  /** The same where the line has only this need left. */
  public static int mostTrips(DutyRules type, int rate, Need need) {
    int useful = need.usefulTrips(type.rates.capacity[rate]);
    if (need.isFlexible()) {
      int current = Math.min(need.most(), type.current.tripsOn(type.rates.line[rate]));
      useful = Math.max(useful, Math.max(current, type.rates.minTrips[rate]));
    }
    return Math.min(useful, type.rates.maxTrips[rate]);
  }

  /** Whether time is the only limit, and costs are by trip and vehicle. It reads every rate. */
  public boolean limitsOnlyTime() {
    return !hasFlexibleLines()
        && !hasFloors()
        && !sharesLimits()
        && !hasSeveralLimits()
        && !chargesVisits()
        && longestTime.cost() == 0
        && Arrays.stream(types).noneMatch(type -> type.charges.overtimeCost() > 0);
  }

  public boolean sharesLimits() {
    return sharedLimits.length > 0;
  }

  @Override
  public Duty[] copy(Duty[] plan) {
    return plan.clone();
  }

  @Override
  public double costStep() {
    return costStep;
  }

  @Override
  public double mostGains() {
    double gains = 0;
    for (int type = 0; type < types.length; type++) {
      Rates rates = types[type].rates;
      for (int rate = 0; rate < rates.count; rate++) {
        gains -= Math.min(0, rates.cost[rate]) * rates.maxTrips[rate] * counts[type];
      }
    }
    for (Need need : needs) {
      gains -= Math.min(0, need.unservedCost()) * need.trips();
    }
    return gains;
  }

  @Override
  public double cost(Duty[] plan) {
    Tally tally = new Tally(this);
    CompensatedSum total = new CompensatedSum();
    double longest = longestTime.least();
    // Neighbours often run the same duty, which then needs judging only once.
    for (int first = 0, end; first < plan.length; first = end) {
      DutyRules type = rulesOf(first);
      Duty duty = plan[first];
      end = first + 1;
      while (end < plan.length && typeOf[end] == typeOf[first] && plan[end].equals(duty)) {
        end++;
      }
      if (!type.isValid(duty)) {
        return Double.POSITIVE_INFINITY;
      }
      tally.add(type, duty, end - first);
      total.add(type.cost(duty) * (end - first));
      longest = longestTime.cost() > 0 ? Math.max(longest, type.usedTime(duty)) : 0;
    }
    if (!tally.keeps(sharedLimits)) {
      return Double.POSITIVE_INFINITY;
    }
    for (int line = 0; line < needs.length; line++) {
      double lack = needs[line].cost(tally.served[line], tally.carried[line]);
      if (lack == Double.POSITIVE_INFINITY) {
        return lack;
      }
      total.add(lack);
    }
    total.add(longest * longestTime.cost());
    return total.value();
  }

  @Override
  public double roundUp(double bound) {
    if (costStep == 0 || !Double.isFinite(bound)) {
      return bound;
    }
    CompensatedSum base = new CompensatedSum();
    for (Need need : needs) {
      base.add(need.trips() * need.baseCost());
    }
    // The step is at least 1e-13 of any total, so these sums err by less than this margin.
    double steps = Math.ceil((bound - base.value()) / costStep - 0.01);
    double rounded = base.value() + steps * costStep;
    // Where a huge base cancels out, its rounding would show in the difference.
    boolean cancels = Math.abs(base.value()) > 16 * Math.abs(rounded);
    return Math.max(bound, cancels ? rounded - 4 * Math.ulp(base.value()) : rounded);
  }

  /** Whether some vehicle pays for changes to a duty in force. */
  public boolean hasPlanInForce() {
    return Arrays.stream(types).anyMatch(type -> !type.current.isIdle());
  }

  /** Whether set-ups or a limit on lines make some vehicle pay for each line that it runs. */
  public boolean chargesVisits() {
    return Arrays.stream(types)
        .anyMatch(type -> IntStream.range(0, type.rates.count).anyMatch(type::chargesVisit));
  }

  /** Whether some vehicle has a limit beside its time. */
  public boolean hasSeveralLimits() {
    return Arrays.stream(types).anyMatch(type -> type.limits.length > 1);
  }

  public boolean hasFixedCosts() {
    return Arrays.stream(types).anyMatch(type -> type.charges.fixedCost() > 0);
  }

  public boolean hasFloors() {
    return Arrays.stream(sharedLimits).anyMatch(limit -> limit < 0)
        || Arrays.stream(types).anyMatch(DutyRules::hasFloors);
  }

  public boolean hasFlexibleLines() {
    return Arrays.stream(needs).anyMatch(Need::isFlexible);
  }

  /** The time that {@link #longestTime} charges for. */
  public double longestTime(Duty[] plan) {
    double longest = longestTime.least();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      longest = Math.max(longest, rulesOf(vehicle).usedTime(plan[vehicle]));
    }
    return longest;
  }

  /** No vehicle works longer than this, or than its pins take, and the longest time is free. */
  public Instance withTimeAtMost(double cap) {
    DutyRules[] capped = new DutyRules[types.length];
    Arrays.setAll(
        capped, t -> types[t].withTimeAtMost(Math.max(cap, types[t].usedTime(types[t].pins))));
    return new Instance(needs, capped, typeOf, sharedLimits, LongestTime.FREE, costStep);
  }

  /** Every line may be left short, at a penalty, so that any valid duties make a plan. */
  public Instance elastic() {
    return new Instance(Penalties.elastic(this), types, typeOf, sharedLimits, longestTime, 0);
  }

  /**
   * By type, numbered from 0: types of one family run the same lines in the same times, like the
   * vehicles of one model. It only guides a search, so a rare false match does no harm.
   */
  public int[] families() {
    Map<Long, Integer> known = new HashMap<>();
    int[] family = new int[types.length];
    for (int index = 0; index < types.length; index++) {
      DutyRules type = types[index];
      long hash = 0;
      for (int rate = 0; rate < type.rates.count; rate++) {
        float time = (float) (type.time().perTrip[rate] * type.time().unit);
        hash = 1_000_003 * hash + 8191L * type.rates.line[rate] + Float.floatToIntBits(time);
      }
      family[index] = known.computeIfAbsent(hash, key -> known.size());
    }
    return family;
  }

  /** The plan in which each vehicle runs its pins alone. */
  public Duty[] pinnedPlan() {
    Duty[] plan = new Duty[typeOf.length];
    Arrays.setAll(plan, vehicle -> rulesOf(vehicle).pins);
    return plan;
  }
}
