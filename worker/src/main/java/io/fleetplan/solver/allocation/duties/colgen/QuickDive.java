package io.fleetplan.solver.allocation.duties.colgen;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.Packer.Packed;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.master.Master;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Need;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.allocation.instance.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A plan long before a large master is solved: pack its fluid solution, keep the duties that waste
 * least, and plan the other vehicles as a smaller problem, which may do the same again.
 */
final class QuickDive {
  /** The vehicles in use times the rows, below which a real dive is quick enough. */
  private static final double LEAST_SIZE = 3000;

  /** Of the vehicles in use: those whose packed duties stand. */
  private static final double KEPT_SHARE = 0.8;

  private final Master master;
  private final Instance instance;
  private final Tools tools;
  private final SplittableRandom random;

  /** Duties that may leave lines short. */
  final Duty[] plan;

  private final Tally tally;
  private final boolean[] kept;
  private final List<Duty[]> found = new ArrayList<>();
  private @Nullable Part rest;
  private @Nullable BranchAndPrice search;

  private QuickDive(Master master, Tools tools, SplittableRandom random) {
    this.master = master;
    this.instance = master.instance;
    this.tools = tools;
    this.random = random;
    plan = instance.pinnedPlan();
    tally = Tally.of(instance, plan);
    kept = new boolean[plan.length];
  }

  /**
   * Null where a real dive is quick too, where changes have a price, which fluid columns do not
   * see, and where the packing fails.
   */
  static @Nullable QuickDive from(Master fluid, Tools tools, SplittableRandom random) {
    double running = fluid.inUse(Kind.FLUID);
    if (running * fluid.rowCount() < LEAST_SIZE || fluid.instance.hasPlanInForce()) {
      return null;
    }
    QuickDive dive = new QuickDive(fluid, tools, random);
    int wanted = (int) (KEPT_SHARE * running);
    return dive.keepBest(wanted) > wanted / 2 ? dive : null;
  }

  /** The packed duties that are not kept go into the plan too, as a start for the rest. */
  private int keepBest(int wanted) {
    List<Packed> packed = new Packer(master, tools.pricer(), random).pack();
    packed.sort(Comparator.comparingDouble(Packed::loss));
    int[][] vehicles = instance.vehiclesByType();
    int[] next = new int[vehicles.length];
    int count = 0;
    for (Packed each : packed) {
      for (int copy = 0; copy < each.vehicles(); copy++) {
        int vehicle = vehicles[each.type()][next[each.type()]++];
        give(vehicle, each.duty());
        if (!tally.keepsCeilings(instance.sharedLimits) || servesTooMuch(each.duty())) {
          give(vehicle, instance.rulesOf(vehicle).pins);
        } else if (count < wanted) {
          kept[vehicle] = true;
          count++;
        }
      }
    }
    master.meter.spend(200L * plan.length);
    return count;
  }

  /** The master lets a line have spare trips, since any duty can drop them. */
  private boolean servesTooMuch(Duty duty) {
    for (int index = 0; index < duty.size(); index++) {
      Need need = instance.needs[duty.line(index)];
      if (tally.served[duty.line(index)] > need.most()) {
        return true;
      }
    }
    return false;
  }

  private void give(int vehicle, Duty duty) {
    DutyRules type = instance.rulesOf(vehicle);
    tally.add(type, plan[vehicle], -1);
    tally.add(type, duty, 1);
    plan[vehicle] = duty;
  }

  /** Works on the vehicles that were not kept, and returns whether that is over. */
  boolean step() {
    if (rest == null || search == null) {
      rest =
          new Part(
              instance,
              plan,
              tally,
              IntStream.range(0, plan.length).filter(vehicle -> !kept[vehicle]).toArray());
      master.meter.spend(20L * instance.lineCount() * (2 + rest.instance.types.length));
      search =
          new BranchAndPrice(
              new AllocationState(rest.instance),
              rest.incumbent,
              found::add,
              tools,
              random.nextLong());
    }
    search.advance(1);
    for (int index = 0; index < rest.vehicles.length && !found.isEmpty(); index++) {
      plan[rest.vehicles[index]] = rest.lift(found.get(0)[index]);
    }
    return !found.isEmpty() || search.isFinished();
  }
}
