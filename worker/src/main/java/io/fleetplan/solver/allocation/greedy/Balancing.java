package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Bin packing by the dual strategy: take a vehicle away, overload the others with its trips, and
 * swap trips to even out the spare time until all fit. Where hundreds of trips all differ in
 * length, this comes near the optimum long before a master is solved.
 */
public final class Balancing implements Engine {
  private static final int MOST_TRIPS = 20_000;

  /** An attempt ends after this many moves for each trip without a lesser overload. */
  private static final int PATIENCE = 300;

  /** An overload weighs this much more than spare time. */
  private static final double OVERLOAD_WEIGHT = 4;

  /** Covers the rounding in a sum of that many trips' costs. */
  private static final double ROUNDING = 1e-11;

  private static final int SWEEPS_FOR_KICK = 60;
  private static final int SWAPS_FOR_SHIFT = 15;
  private static final int WORK_FOR_MOVE = 40;

  private final AllocationState state;
  private final Instance instance;
  private final WorkMeter meter;
  private final SplittableRandom random;

  /** By trip, in ascending time. */
  private final int[] line;

  private final long[] time;
  private final int[] vehicleOf;

  /** By line: its first trip. */
  private final int[] firstTrip;

  /** By vehicle; negative where it is overloaded. */
  private final long[] room;

  private long overload;
  private boolean failed;

  private Balancing(AllocationState state, long seed, WorkMeter meter) {
    this.state = state;
    this.meter = meter;
    instance = state.instance;
    random = new SplittableRandom(seed);
    long[] perTrip = instance.types[0].time().perTrip;
    line =
        IntStream.range(0, instance.lineCount())
            .boxed()
            .sorted(Comparator.comparingLong(each -> perTrip[each]))
            .flatMapToInt(
                each -> IntStream.range(0, instance.needs[each].trips()).map(trip -> each))
            .toArray();
    time = Arrays.stream(line).mapToLong(each -> perTrip[each]).toArray();
    vehicleOf = new int[line.length];
    firstTrip = new int[instance.lineCount()];
    for (int trip = line.length - 1; trip >= 0; trip--) {
      firstTrip[line[trip]] = trip;
    }
    room = new long[instance.vehicleCount()];
    state.raiseBound(bound());
  }

  /**
   * Empty unless every trip must run, and vehicles differ only in their budgets and fixed costs.
   */
  public static Optional<Balancing> of(AllocationState state, long seed, WorkMeter meter) {
    Instance instance = state.instance;
    long trips = Arrays.stream(instance.needs).mapToLong(need -> need.trips()).sum();
    boolean suits =
        trips > 1
            && trips <= MOST_TRIPS
            && Arrays.stream(instance.needs)
                .allMatch(need -> Double.isInfinite(need.unservedCost()))
            && Arrays.stream(instance.types).allMatch(type -> isBin(type, instance))
            && instance.limitsOnlyTime();
    return suits ? Optional.of(new Balancing(state, seed, meter)) : Optional.empty();
  }

  private static boolean isBin(DutyRules type, Instance instance) {
    DutyRules first = instance.types[0];
    int lines = instance.lineCount();
    return type.charges.fixedCost() > 0
        && type.rates.count == lines
        && type.pins.isIdle()
        && type.current.isIdle()
        && type.time().most < Long.MAX_VALUE / MOST_TRIPS
        && Arrays.equals(type.time().perTrip, 0, lines, first.time().perTrip, 0, lines)
        && Arrays.equals(type.rates.cost, 0, lines, first.rates.cost, 0, lines);
  }

  /**
   * A bound by counting. If trips do not divide evenly among some vehicles, the remainder's worth
   * of them run one more each, and even the shortest trips must fit those.
   */
  private double bound() {
    long[] shortest = new long[time.length + 1];
    double trips = 0;
    double size = 0;
    for (int trip = 0; trip < time.length; trip++) {
      shortest[trip + 1] = shortest[trip] + time[trip];
      trips += instance.types[0].rates.cost[line[trip]];
      size += Math.abs(instance.types[0].rates.cost[line[trip]]);
    }
    long budget = Arrays.stream(instance.types).mapToLong(type -> type.time().most).max().orElse(0);
    int vehicles = 1;
    while (vehicles < time.length && !mayFit(vehicles, budget, shortest)) {
      vehicles++;
    }
    double fixed =
        vehicles
            * Arrays.stream(instance.types)
                .mapToDouble(type -> type.charges.fixedCost())
                .min()
                .orElse(0);
    return trips + fixed - ROUNDING * (size + fixed);
  }

  private boolean mayFit(int vehicles, long budget, long[] shortest) {
    int fuller = time.length % vehicles;
    return shortest[time.length] <= vehicles * budget
        && shortest[fuller * (time.length / vehicles + 1)] <= fuller * budget;
  }

  @Override
  public void step() {
    failed = !dropVehicle();
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return failed;
  }

  /** One attempt on the state's plan. Returns whether that became cheaper. */
  private boolean dropVehicle() {
    Duty[] plan = state.plan();
    int[] running = plan == null ? new int[0] : runningByFill(plan);
    if (plan == null
        || running.length < 2
        || state.cost() - instance.rulesOf(running[0]).charges.fixedCost() < state.bound()) {
      return false;
    }
    int[] kept = Arrays.copyOfRange(running, 1, running.length);
    load(plan, running[0], kept);
    long least = overload;
    for (int idle = 0; overload > 0 && idle < PATIENCE; idle++) {
      if (idle % SWEEPS_FOR_KICK == SWEEPS_FOR_KICK - 1) {
        kick(kept);
      }
      for (int trip = 0; trip < line.length && overload > 0; trip++) {
        tryMove(trip, kept);
      }
      meter.spend((long) WORK_FOR_MOVE * line.length);
      idle = overload < least ? 0 : idle;
      least = Math.min(least, overload);
    }
    return overload == 0 && state.offer(plan());
  }

  private int[] runningByFill(Duty[] plan) {
    meter.spend(300L * plan.length);
    return IntStream.range(0, plan.length)
        .filter(vehicle -> !plan[vehicle].isIdle())
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                vehicle -> {
                  DutyRules type = instance.rulesOf(vehicle);
                  return type.usedTime(plan[vehicle]) / type.charges.fixedCost();
                }))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** The dropped vehicle's trips go to those with most room. */
  private void load(Duty[] plan, int dropped, int[] kept) {
    int[] next = firstTrip.clone();
    overload = 0;
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      room[vehicle] = instance.rulesOf(vehicle).time().most;
      for (int index = 0; index < plan[vehicle].size(); index++) {
        for (int left = plan[vehicle].trips(index); left > 0; left--) {
          int trip = next[plan[vehicle].line(index)]++;
          vehicleOf[trip] = vehicle;
          room[vehicle] -= time[trip];
        }
      }
    }
    for (int trip = line.length - 1; trip >= 0; trip--) {
      if (vehicleOf[trip] == dropped) {
        giveToRoomiest(trip, kept);
      }
    }
  }

  /** No swap helps a vehicle that has a trip too many. */
  private void kick(int[] kept) {
    for (int trip = 0; trip < line.length; trip++) {
      if (room[vehicleOf[trip]] < 0) {
        giveToRoomiest(trip, kept);
        return;
      }
    }
  }

  private void giveToRoomiest(int trip, int[] kept) {
    int roomiest = kept[0];
    for (int vehicle : kept) {
      roomiest = room[vehicle] > room[roomiest] ? vehicle : roomiest;
    }
    transfer(vehicleOf[trip], roomiest, time[trip]);
    vehicleOf[trip] = roomiest;
    meter.spend(kept.length);
  }

  /** A swap's partner is near in length far more often than not. */
  private void tryMove(int trip, int[] kept) {
    int reach = Math.max(2, line.length >> random.nextInt(Byte.SIZE));
    int other = trip - 1 - random.nextInt(reach);
    boolean shifts = other < 0 || random.nextInt(SWAPS_FOR_SHIFT) == 0;
    int from = vehicleOf[trip];
    int to = shifts ? kept[random.nextInt(kept.length)] : vehicleOf[other];
    long amount = time[trip] - (shifts ? 0 : time[other]);
    double before = strain(room[from]) + strain(room[to]);
    if (from != to && strain(room[from] + amount) + strain(room[to] - amount) <= before) {
      transfer(from, to, amount);
      vehicleOf[trip] = to;
      if (!shifts) {
        vehicleOf[other] = from;
      }
    }
  }

  private static double strain(long room) {
    return (room < 0 ? OVERLOAD_WEIGHT : 1) * room * room;
  }

  private void transfer(int from, int to, long amount) {
    overload -= Math.max(0, -room[from]) + Math.max(0, -room[to]);
    room[from] += amount;
    room[to] -= amount;
    overload += Math.max(0, -room[from]) + Math.max(0, -room[to]);
  }

  private Duty[] plan() {
    Duty[] plan = instance.pinnedPlan();
    for (int trip = 0; trip < line.length; trip++) {
      plan[vehicleOf[trip]] = plan[vehicleOf[trip]].plus(line[trip], 1);
    }
    meter.spend(100L * line.length);
    return plan;
  }
}
