package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.Column;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.duties.master.Master.Share;
import io.fleetplan.solver.allocation.duties.pricing.Pricer;
import io.fleetplan.solver.allocation.duties.pricing.Pricer.Effort;
import io.fleetplan.solver.allocation.duties.pricing.Prices;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Turns a master's fluid solution into duties. The trips that it gives a family on a line are a
 * quota, and one vehicle after another takes its best knapsack from what is left of the quotas.
 */
final class Packer {
  /** In duties' costs: what filling a whole vehicle brings beyond the duals' pay. */
  private static final double NUDGE = 0.005;

  private static final double NUDGE_NOISE = 0.05;

  /** Covers the simplex's noise in a quota. */
  private static final double QUOTA_SLACK = 0.01;

  private static final int PACKING_WIDTH = 60;
  private static final int PACKING_STEPS = 1000;

  /** A duty for some vehicles of a type, and how much each wastes by the master's duals. */
  record Packed(int type, Duty duty, int vehicles, double loss) {}

  private final Master master;
  private final Instance instance;
  private final Pricer pricer;
  private final SplittableRandom random;
  private final int[] familyOf;

  /** By family and line: the trips beyond the pins. */
  private final double[][] quota;

  /** By type. */
  private final double[] running;

  private final Prices duals;
  private final Prices nudged;

  Packer(Master master, Pricer pricer, SplittableRandom random) {
    this.master = master;
    this.instance = master.instance;
    this.pricer = pricer;
    this.random = random;
    familyOf = instance.families();
    quota = new double[familyOf.length][];
    running = new double[familyOf.length];
    duals = new Prices(instance.lineCount());
    nudged = new Prices(instance.lineCount());
    for (Share share : master.solution()) {
      Column column = share.column();
      if (column.kind == Kind.FLUID) {
        int line = instance.types[column.type].rates.line[column.subject];
        quotaOf(column.type)[line] += share.value() * column.fill;
        running[column.type] += share.value();
      }
    }
  }

  private double[] quotaOf(int type) {
    int family = familyOf[type];
    quota[family] = quota[family] == null ? new double[instance.lineCount()] : quota[family];
    return quota[family];
  }

  List<Packed> pack() {
    List<Packed> packed = new ArrayList<>();
    for (int type = 0; type < running.length; type++) {
      packType(type, packed);
    }
    return packed;
  }

  private void packType(int type, List<Packed> packed) {
    DutyRules rules = instance.types[type];
    int left = (int) Math.min(instance.counts[type], Math.round(running[type]));
    if (left > 0) {
      master.price(type, duals);
    }
    Effort effort = new Effort(1, PACKING_WIDTH, PACKING_STEPS);
    while (left > 0) {
      nudge(type);
      List<Duty> best =
          pricer.price(rules, nudged, master.floor(type) - master.dutyCost() / 2, effort).duties();
      if (best.isEmpty() || best.get(0).equals(rules.pins)) {
        return;
      }
      Duty duty = best.get(0);
      int vehicles = take(type, duty, left);
      double spare = 1 - (double) rules.load(rules.time(), duty) / Math.max(1, rules.time().most);
      double loss = master.floor(type) - duals.profit(rules, duty);
      packed.add(new Packed(type, duty, vehicles, loss + NUDGE * master.dutyCost() * spare));
      left -= vehicles;
    }
  }

  /**
   * At these duals all lines in a quota pay alike. A little more for each makes a vehicle fill up,
   * its noise varies the pricer's core, and the longest trip goes first since it fits worst.
   */
  private void nudge(int type) {
    DutyRules rules = instance.types[type];
    double[] left = quotaOf(type);
    long[] time = rules.time().perTrip;
    double forTime = NUDGE * master.dutyCost() / Math.max(1, rules.time().most);
    nudged.perVehicle = duals.perVehicle;
    System.arraycopy(duals.perVisit, 0, nudged.perVisit, 0, rules.rates.count);
    int longest = -1;
    for (int rate = 0; rate < rules.rates.count; rate++) {
      int trips = (int) (left[rules.rates.line[rate]] + QUOTA_SLACK);
      nudged.extraTrips[rate] = Math.min(duals.extraTrips[rate], trips);
      if (nudged.extraTrips[rate] > 0) {
        double noise = 1 + NUDGE_NOISE * random.nextDouble();
        nudged.perTrip[rate] = duals.perTrip[rate] + forTime * time[rate] * noise;
        longest = longest < 0 || time[rate] > time[longest] ? rate : longest;
      } else {
        nudged.perTrip[rate] = duals.perTrip[rate];
      }
    }
    if (longest >= 0) {
      nudged.perTrip[longest] += forTime * time[longest];
    }
    master.meter.spend(6L * rules.rates.count);
  }

  /** Takes a duty's trips from the quotas for as many vehicles as they allow, up to this many. */
  private int take(int type, Duty duty, int most) {
    Duty pins = instance.types[type].pins;
    double[] left = quotaOf(type);
    int vehicles = most;
    for (int index = 0; index < duty.size(); index++) {
      int extra = duty.trips(index) - pins.tripsOn(duty.line(index));
      if (extra > 0) {
        vehicles = Math.min(vehicles, (int) (left[duty.line(index)] + QUOTA_SLACK) / extra);
      }
    }
    for (int index = 0; index < duty.size(); index++) {
      left[duty.line(index)] -= vehicles * (duty.trips(index) - pins.tripsOn(duty.line(index)));
    }
    return vehicles;
  }
}
