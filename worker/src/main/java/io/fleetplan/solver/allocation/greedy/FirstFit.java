package io.fleetplan.solver.allocation.greedy;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.LineIndex;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * First fit decreasing: the lines in turn, those first whose trips take most of all limits
 * together, each onto the first with room. Lines that may be left short come last, those that save
 * most for their size first.
 */
final class FirstFit {
  /** Which vehicles a line tries first. All but the first put lines that few can run first. */
  enum Preference {
    CHEAPEST,
    /** Those that can do least else, and among them the quickest. */
    SPECIALISED,
    /** Likewise, but among equals the one with the most time left. */
    ROOMIEST,
    QUICKEST,
    /** Those that take least of the shared limits. */
    THRIFTIEST
  }

  /** Vehicles of one type, or one of them, in the order of the three keys. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Candidate(int[] vehicles, int entry, double first, double second, double third)
      implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      int order = Double.compare(first, other.first);
      order = order != 0 ? order : Double.compare(second, other.second);
      order = order != 0 ? order : Double.compare(third, other.third);
      return order != 0 ? order : vehicles[0] - other.vehicles[0];
    }
  }

  private final Instance instance;
  private final LineIndex index;
  private final Preference preference;
  private final WorkMeter meter;
  private final Duty[] start;
  private final Loading loading;

  /** Spare trips must not take the room of those that are needed. */
  private final boolean takesGains;

  private final Duty.Builder[] duties;

  private FirstFit(
      Instance instance, LineIndex index, Duty[] start, Preference preference, WorkMeter meter) {
    this.instance = instance;
    this.index = index;
    this.preference = preference;
    this.meter = meter;
    this.start = start;
    loading = new Loading(instance, start);
    takesGains = IntStream.range(0, instance.lineCount()).noneMatch(loading::lacks);
    duties = new Duty.Builder[start.length];
    meter.spend(200L * start.length);
  }

  /** Adds to valid duties what fits and pays. Lines may be left short. */
  static Duty[] fill(
      Instance instance, LineIndex index, Duty[] start, Preference preference, WorkMeter meter) {
    FirstFit fit = new FirstFit(instance, index, start, preference, meter);
    List<Integer> lines = new ArrayList<>();
    for (int line = 0; line < instance.lineCount(); line++) {
      if (!fit.loading.open(line).isMet()) {
        lines.add(line);
      }
    }
    lines.sort(fit::compareLines);
    for (int line : lines) {
      fit.place(line);
    }
    Duty[] plan = start.clone();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      if (fit.duties[vehicle] != null) {
        plan[vehicle] = fit.duties[vehicle].addAll(start[vehicle]).build();
      }
    }
    return plan;
  }

  private int compareLines(int one, int other) {
    int order = Boolean.compare(loading.lacks(other), loading.lacks(one));
    if (order == 0 && !loading.lacks(one)) {
      order = Double.compare(index.worth[other], index.worth[one]);
    }
    if (order == 0 && preference != Preference.CHEAPEST) {
      order = Integer.compare(index.able[one], index.able[other]);
    }
    double[] size =
        preference == Preference.SPECIALISED || preference == Preference.ROOMIEST
            ? index.longest
            : index.size;
    return order != 0 ? order : Double.compare(size[other], size[one]);
  }

  private void place(int line) {
    PriorityQueue<Candidate> candidates = new PriorityQueue<>(candidates(line));
    Need open = loading.open(line);
    while (!candidates.isEmpty() && !open.isMet()) {
      Candidate candidate = candidates.remove();
      DutyRules type = instance.types[index.type[candidate.entry()]];
      int rate = index.rate[candidate.entry()];
      int wanted = wanted(open, type, rate, candidate.vehicles()[0]);
      int tried = 0;
      for (; tried < candidate.vehicles().length && wanted > 0; tried++) {
        int vehicle = candidate.vehicles()[tried];
        if (loading.hasTimeFor(vehicle, type.time().perTrip[rate])
            && give(vehicle, line, rate, wanted)) {
          open = loading.open(line);
          wanted = wanted(open, type, rate, vehicle);
        }
      }
      meter.spend(100 + 5L * tried);
    }
  }

  private boolean give(int vehicle, int line, int rate, int wanted) {
    int has = start[vehicle].tripsOn(line);
    int trips = loading.fitting(vehicle, rate, has, wanted);
    if (trips > 0) {
      loading.book(vehicle, rate, has, trips);
      duties[vehicle] = duties[vehicle] == null ? new Duty.Builder() : duties[vehicle];
      duties[vehicle].add(line, trips);
    }
    return trips > 0;
  }

  /** Those that must run, those that cost less than leaving them out, and those that gain. */
  private int wanted(Need open, DutyRules type, int rate, int vehicle) {
    double capacity = type.rates.capacity[rate];
    double cost = tripCost(type, rate, vehicle);
    int trips = cost < open.unservedCost() ? open.trips() : 0;
    int forDemand = open.tripsForDemand(capacity);
    return cost < 0 && open.takesSpare() && takesGains
        ? open.most()
        : forDemand > 0 && cost < open.unservedDemandCost() * Math.min(capacity, open.demand())
            ? Math.min(open.most(), Math.max(trips, forDemand))
            : trips;
  }

  /** With the trip's share of a set-up, and of the fixed cost of a vehicle that is idle. */
  private double tripCost(DutyRules type, int rate, int vehicle) {
    return type.rates.cost[rate]
        + type.rates.setupCost[rate] / type.rates.maxTrips[rate]
        + (loading.isIdle(vehicle) ? type.charges.fixedCost() * share(type, rate) : 0);
  }

  private static double share(DutyRules type, int rate) {
    return type.share(rate) / type.limits.length;
  }

  private List<Candidate> candidates(int line) {
    List<Candidate> candidates = new ArrayList<>();
    long limits = 0;
    for (int entry = index.start[line]; entry < index.start[line + 1]; entry++) {
      DutyRules type = instance.types[index.type[entry]];
      int rate = index.rate[entry];
      int[] vehicles = index.vehicles[index.type[entry]];
      if (vehicles.length == 1 && !loading.hasTimeFor(vehicles[0], type.time().perTrip[rate])) {
        continue;
      }
      limits += type.limits.length;
      double time = type.time().perTrip[rate] * type.time().unit;
      double carried = instance.needs[line].demand() > 0 ? type.rates.capacity[rate] : 1;
      if (preference == Preference.ROOMIEST) {
        for (int vehicle : vehicles) {
          double room = loading.timeLeft(vehicle);
          candidates.add(new Candidate(new int[] {vehicle}, entry, type.rates.count, time, -room));
        }
        continue;
      }
      double first =
          switch (preference) {
            case CHEAPEST -> tripCost(type, rate, vehicles[0]) / carried;
            case THRIFTIEST -> sharedUse(type, rate, vehicles[0]) / carried;
            case SPECIALISED -> type.rates.count;
            case QUICKEST, ROOMIEST -> 0;
          };
      candidates.add(new Candidate(vehicles, entry, first, time / carried, 0));
    }
    meter.spend(
        25L * candidates.size() + 15 * limits + 5L * (index.start[line + 1] - index.start[line]));
    return candidates;
  }

  private double sharedUse(DutyRules type, int rate, int vehicle) {
    double once = loading.isIdle(vehicle) ? share(type, rate) * shareOf(type.charges.uses()) : 0;
    return once + shareOf(type.rates.uses[rate]);
  }

  private double shareOf(Amounts uses) {
    double share = 0;
    for (int each = 0; each < uses.size(); each++) {
      share +=
          uses.amount(each)
              / (Double.MIN_NORMAL + Math.abs(instance.sharedLimits[uses.resource(each)]));
    }
    return share;
  }
}
