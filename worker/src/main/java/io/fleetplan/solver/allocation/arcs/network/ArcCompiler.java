package io.fleetplan.solver.allocation.arcs.network;

import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Limit;
import io.fleetplan.solver.allocation.instance.Rates;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.Arrays;

/**
 * Lists an instance's arcs, with the pins run beforehand. Vehicles keep their indexes, and one more
 * comes last to take the unserved trips.
 */
final class ArcCompiler {
  /** By line: what the pins leave. */
  final int[] trips;

  /** By vehicle: the time that the pins leave, but no more than could be used. */
  final long[] budget;

  /** By vehicle; zero where the pins have already put it to use. */
  final double[] fixedCost;

  private final int[] type;

  private final Instance instance;

  /** By type and rate: how many trips may be added to the pinned ones. */
  private final int[][] room;

  /** Throws {@link Stopped}. */
  ArcCompiler(Instance instance, StopRule stop) {
    this.instance = instance;
    Tally pinned = new Tally(instance);
    for (int each = 0; each < instance.types.length; each++) {
      pinned.add(instance.types[each], instance.types[each].pins, instance.counts[each]);
    }
    trips = new int[instance.lineCount()];
    Arrays.setAll(trips, line -> (int) (instance.needs[line].trips() - pinned.served[line]));

    room = new int[instance.types.length][];
    long[] budgetByType = new long[room.length];
    for (int each = 0; each < room.length; each++) {
      Stopped.throwIf(stop);
      room[each] = new int[instance.types[each].rates.count];
      budgetByType[each] = fillRoom(instance.types[each], room[each]);
    }

    int vehicles = instance.vehicleCount();
    type = Arrays.copyOf(instance.typeOf, vehicles + 1);
    type[vehicles] = room.length;
    budget = new long[vehicles + 1];
    fixedCost = new double[vehicles + 1];
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      DutyRules rules = instance.rulesOf(vehicle);
      budget[vehicle] = budgetByType[type[vehicle]];
      fixedCost[vehicle] = rules.pins.isIdle() ? rules.charges.fixedCost() : 0;
    }
  }

  /** Returns the type's budget. */
  private long fillRoom(DutyRules rules, int[] roomByRate) {
    Limit time = rules.time();
    Rates rates = rules.rates;
    long left = time.most - rules.load(time, rules.pins);
    long mostLoad = 0;
    for (int rate = 0; rate < rates.count; rate++) {
      int most = Math.min(rates.maxTrips[rate] - rates.minTrips[rate], trips[rates.line[rate]]);
      roomByRate[rate] =
          most * time.perTrip[rate] > left ? time.tripsThatFit(rate, left, true) : most;
      mostLoad += roomByRate[rate] * time.perTrip[rate];
    }
    // One unit to spare, so that a budget that cannot bind gets no dual.
    return Math.min(left, mostLoad + 1);
  }

  /** Throws {@link Stopped}. */
  ArcList arcs(StopRule stop) {
    int[] next = lineStarts(stop);
    int vehicles = instance.vehicleCount();
    ArcList arcs = new ArcList(next[trips.length], new double[vehicles + 1]);
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      Stopped.throwIf(stop);
      addVehicle(vehicle, arcs, next);
    }
    for (int line = 0; line < trips.length; line++) {
      if (mayGoUnserved(line)) {
        arcs.set(next[line], line, vehicles, trips[line], 0, instance.needs[line].unservedCost());
      }
    }
    return arcs;
  }

  private int[] lineStarts(StopRule stop) {
    int[] start = new int[trips.length + 1];
    for (int each = 0; each < room.length; each++) {
      Stopped.throwIf(stop);
      DutyRules rules = instance.types[each];
      for (int rate = 0; rate < rules.rates.count; rate++) {
        int kept = keptTrips(rules, rate, room[each][rate]);
        int arcs = (kept > 0 ? 1 : 0) + (room[each][rate] > kept ? 1 : 0);
        start[rules.rates.line[rate] + 1] += arcs * instance.counts[each];
      }
    }
    for (int line = 0; line < trips.length; line++) {
      start[line + 1] += start[line] + (mayGoUnserved(line) ? 1 : 0);
    }
    return start;
  }

  private void addVehicle(int vehicle, ArcList arcs, int[] next) {
    DutyRules rules = instance.rulesOf(vehicle);
    arcs.changeCost[vehicle] = rules.charges.changeCost();
    for (int rate = 0; rate < rules.rates.count; rate++) {
      int line = rules.rates.line[rate];
      int most = room[type[vehicle]][rate];
      int kept = keptTrips(rules, rate, most);
      long time = rules.time().perTrip[rate];
      if (kept > 0) {
        arcs.kept[next[line]] = true;
        arcs.set(next[line]++, line, vehicle, kept, time, rules.rates.cost[rate]);
      }
      if (most > kept) {
        arcs.set(next[line]++, line, vehicle, most - kept, time, rules.rates.cost[rate]);
      }
    }
  }

  private boolean mayGoUnserved(int line) {
    return trips[line] > 0 && Double.isFinite(instance.needs[line].unservedCost());
  }

  private static int keptTrips(DutyRules rules, int rate, int most) {
    int current = rules.current.tripsOn(rules.rates.line[rate]);
    return Math.min(most, Math.max(0, current - rules.rates.minTrips[rate]));
  }
}
