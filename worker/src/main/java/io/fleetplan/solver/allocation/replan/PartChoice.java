package io.fleetplan.solver.allocation.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.ReducedCosts;
import io.fleetplan.solver.allocation.instance.Instance;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the vehicles of one part, by several reasons in turn. */
final class PartChoice {
  private final Instance instance;
  private final Member member;
  private final Duty[] plan;
  private final SplittableRandom random;

  /** Chosen already, or not to be. */
  private final boolean[] taken;

  private final int[] chosen;
  private int count;

  PartChoice(
      Instance instance, Member member, IntPredicate isFree, int size, SplittableRandom random) {
    this.instance = instance;
    this.member = member;
    this.plan = member.plan;
    this.random = random;
    taken = new boolean[plan.length];
    IntStream.range(0, plan.length)
        .filter(isFree.negate())
        .forEach(vehicle -> taken[vehicle] = true);
    chosen = new int[Math.min(size, plan.length)];
  }

  /** Vehicles with large reduced costs: all that a plan can gain is in those. */
  void addWasteful(double share, @Nullable ReducedCosts reducedCosts) {
    double[] losses = member.losses(reducedCosts);
    double total = 0;
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      total += taken[vehicle] ? 0 : losses[vehicle];
    }
    for (int end = end(share); count < end && total > 0; ) {
      double draw = random.nextDouble() * total;
      int vehicle = 0;
      while (vehicle < plan.length && (taken[vehicle] || (draw -= losses[vehicle]) >= 0)) {
        vehicle++;
      }
      if (vehicle == plan.length) {
        return;
      }
      total -= losses[vehicle];
      add(vehicle);
    }
  }

  /** The vehicles that set the longest time, if they are few enough to lower it. */
  void addBusiest(double share) {
    double[] times = new double[plan.length];
    Arrays.setAll(times, vehicle -> instance.rulesOf(vehicle).usedTime(plan[vehicle]));
    double[] sorted = times.clone();
    Arrays.sort(sorted);
    double others = sorted[Math.max(0, plan.length - 1 - (end(share) - count))];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      if (times[vehicle] > others) {
        add(vehicle);
      }
    }
  }

  /** For each line that is short, a vehicle that could run it. */
  void addForShortLines(double share) {
    int first = random.nextInt(instance.lineCount());
    for (int step = 0, end = end(share); step < instance.lineCount() && count < end; step++) {
      int line = (first + step) % instance.lineCount();
      double lack =
          instance.needs[line].cost(member.tally.served[line], member.tally.carried[line]);
      if (lack > 0) {
        addOne(vehicle -> instance.rulesOf(vehicle).rates.of(line) >= 0);
      }
    }
  }

  /** Where an offspring has moved trips: a vehicle that gives them, and one that takes them. */
  void addMoved(double share, FamilyGenome genome, int[] parent, int[] child) {
    int[] before = genome.genome.decode(parent);
    int[] after = genome.genome.decode(child);
    int first = random.nextInt(before.length);
    for (int step = 0, end = end(share); step < before.length && count < end; step++) {
      int index = (first + step) % before.length;
      int line = genome.lineAt(index);
      int family = genome.familyAt(index);
      if (after[index] < before[index]) {
        addOne(vehicle -> genome.family(vehicle) == family && plan[vehicle].tripsOn(line) > 0);
      } else if (after[index] > before[index]) {
        addOne(vehicle -> genome.family(vehicle) == family && !plan[vehicle].isIdle());
      }
    }
  }

  /** Idle vehicles, so that the part may grow or change its types. */
  void addIdle(int vehicles) {
    for (int added = 0; added < vehicles; added++) {
      addOne(vehicle -> plan[vehicle].isIdle());
    }
  }

  /** Fills the part up with vehicles that run, drawn at random. */
  int[] complete() {
    boolean found = true;
    while (found) {
      found = addOne(vehicle -> !plan[vehicle].isIdle());
    }
    int[] vehicles = Arrays.copyOf(chosen, count);
    Arrays.sort(vehicles);
    return vehicles;
  }

  private int end(double share) {
    return Math.min(chosen.length, count + (int) Math.round(share * chosen.length));
  }

  /** Draws at first, since neighbours are often alike, and then looks at every vehicle. */
  private boolean addOne(IntPredicate suits) {
    int first = random.nextInt(plan.length);
    for (int step = -plan.length / 2; step < plan.length && count < chosen.length; step++) {
      int vehicle = step < 0 ? random.nextInt(plan.length) : (first + step) % plan.length;
      if (!taken[vehicle] && suits.test(vehicle)) {
        add(vehicle);
        return true;
      }
    }
    return false;
  }

  private void add(int vehicle) {
    if (!taken[vehicle] && count < chosen.length) {
      taken[vehicle] = true;
      chosen[count++] = vehicle;
    }
  }
}
