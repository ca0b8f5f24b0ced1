package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;

/**
 * Guided ejection search. A trip that fits nowhere pushes out the trips that have so far been
 * easiest to place, which then look for room in their turn.
 */
final class Repair {
  private static final int MOST_EJECTED = 4;

  /** Of one type, so that a step stays short on the largest fleets. */
  private static final int MOST_VEHICLES_TRIED = 300;

  private final Instance instance;
  private final LineIndex index;
  private final WorkMeter meter;
  private final Duty[] plan;
  private final Loading loading;
  private final SplittableRandom random = new SplittableRandom(1);

  /** By line: a trip's length at first, and more each time that it finds no room. */
  private final double[] difficulty;

  private int victim;
  private int victimRate;
  private int victimTrips;
  private double leastHarm;

  private Repair(Instance instance, LineIndex index, Duty[] plan, WorkMeter meter) {
    this.instance = instance;
    this.index = index;
    this.meter = meter;
    this.plan = plan;
    loading = new Loading(instance, plan);
    difficulty = index.longest.clone();
  }

  /** Changes the plan in place, and returns whether every line then has what it must. */
  static boolean mend(Instance instance, LineIndex index, Duty[] plan, long work, WorkMeter meter) {
    return new Repair(instance, index, plan, meter).run(meter.spent() + work);
  }

  private boolean run(long end) {
    Deque<Integer> lacking = new ArrayDeque<>();
    double usual = Double.MIN_NORMAL;
    for (int line = 0; line < instance.lineCount(); line++) {
      usual += difficulty[line] / instance.lineCount();
      if (loading.lacks(line)) {
        lacking.add(line);
      }
    }
    while (!lacking.isEmpty() && meter.spent() < end) {
      int line = lacking.element();
      if (!loading.lacks(line)) {
        lacking.remove();
      } else if (!insert(line)) {
        difficulty[line] += usual / 8;
        int ejected = exchange(line);
        if (ejected < 0) {
          return false;
        }
        lacking.push(ejected);
      }
    }
    return lacking.stream().noneMatch(loading::lacks);
  }

  private boolean insert(int line) {
    Need open = loading.open(line);
    for (int entry = index.start[line]; entry < index.start[line + 1]; entry++) {
      DutyRules type = instance.types[index.type[entry]];
      int rate = index.rate[entry];
      int wanted = Loading.required(open, type.rates.capacity[rate]);
      int[] vehicles = index.vehicles[index.type[entry]];
      meter.spend(20 + 4L * vehicles.length);
      for (int vehicle : vehicles) {
        if (loading.hasTimeFor(vehicle, type.time().perTrip[rate])) {
          int trips = loading.fitting(vehicle, rate, plan[vehicle].tripsOn(line), wanted);
          if (trips > 0) {
            change(vehicle, rate, trips);
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Makes room for one trip of the line; returns the line that gave way, or -1. */
  private int exchange(int line) {
    leastHarm = Double.POSITIVE_INFINITY;
    Need open = loading.open(line);
    for (int entry = index.start[line]; entry < index.start[line + 1]; entry++) {
      int rate = index.rate[entry];
      int[] vehicles = index.vehicles[index.type[entry]];
      if (Loading.required(open, instance.types[index.type[entry]].rates.capacity[rate]) > 0) {
        int first = random.nextInt(vehicles.length);
        for (int tried = 0; tried < Math.min(vehicles.length, MOST_VEHICLES_TRIED); tried++) {
          weigh(vehicles[(first + tried) % vehicles.length], line, rate);
        }
      }
    }
    if (leastHarm == Double.POSITIVE_INFINITY) {
      return -1;
    }
    DutyRules type = instance.rulesOf(victim);
    change(victim, victimRate, -victimTrips);
    change(victim, type.rates.of(line), 1);
    return type.rates.line[victimRate];
  }

  /** Tries each of a vehicle's lines as the one to give way. */
  private void weigh(int vehicle, int line, int rate) {
    DutyRules type = instance.rulesOf(vehicle);
    Duty duty = plan[vehicle];
    int has = duty.tripsOn(line);
    long tries = 0;
    for (int entry = 0; entry < duty.size(); entry++) {
      int other = duty.line(entry);
      int otherRate = type.rates.of(other);
      int most = Math.min(MOST_EJECTED, duty.trips(entry) - type.rates.minTrips[otherRate]);
      double harm = difficulty[other] * (1 + random.nextDouble() / 8);
      for (int trips = 1; other != line && trips <= most && trips * harm < leastHarm; trips++) {
        tries++;
        loading.book(vehicle, otherRate, duty.trips(entry), -trips);
        if (loading.fitting(vehicle, rate, has, 1) > 0) {
          victim = vehicle;
          victimRate = otherRate;
          victimTrips = trips;
          leastHarm = trips * harm;
        }
        loading.book(vehicle, otherRate, duty.trips(entry) - trips, trips);
      }
    }
    meter.spend(20 + 12L * duty.size() + 50 * tries);
  }

  private void change(int vehicle, int rate, int trips) {
    int line = instance.rulesOf(vehicle).rates.line[rate];
    loading.book(vehicle, rate, plan[vehicle].tripsOn(line), trips);
    plan[vehicle] = plan[vehicle].plus(line, trips);
    meter.spend(100 + 20L * plan[vehicle].size());
  }
}
