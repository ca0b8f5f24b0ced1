package io.fleetplan.solver.allocation.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.colgen.BranchAndPrice;
import io.fleetplan.solver.allocation.duties.colgen.Tools;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Part;
import io.fleetplan.solver.allocation.instance.Refinement;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BiFunction;

/** Large neighbourhood search: takes a few vehicles out of a plan, and plans them again. */
public final class Parts {
  /** In vehicles. The smaller come more often, so that each size gets about the same work. */
  private static final int[] SIZES = {8, 8, 8, 14, 14, 26};

  private static final long WORK_FOR_VEHICLE = 200_000;

  /** Of a part, for each reason to replan a vehicle. */
  private static final double SHARE = 0.4;

  @FunctionalInterface
  private interface Solver {
    /** A plan that is no dearer than the state's; for the sake of variety, perhaps another one. */
    Duty[] solve(AllocationState part, long work, long seed, WorkMeter meter);
  }

  private final Instance instance;
  private final Replanning search;
  private final BiFunction<WorkMeter, Integer, Tools> tools;

  /** The tools are made for a meter and a number of vehicles. */
  public Parts(Instance instance, Replanning search, BiFunction<WorkMeter, Integer, Tools> tools) {
    this.instance = instance;
    this.search = search;
    this.tools = tools;
  }

  /** By {@link BranchAndPrice}, which suits vehicles with few trips each. */
  public Refinement byDives(Child child) {
    return replan(child, this::dive);
  }

  /** By the engines for few vehicles. */
  public Refinement byVehicles(Child child) {
    return replan(
        child,
        (part, work, seed, meter) -> {
          meter.spend(tools.apply(meter, 0).fewVehicles().start(part, seed).advance(3 * work));
          return Objects.requireNonNull(part.plan());
        });
  }

  private Refinement replan(Child child, Solver solver) {
    int[] vehicles = choose(child);
    Part part = new Part(instance, child.plan, child.parent.tally, vehicles);
    long work = WORK_FOR_VEHICLE * vehicles.length;
    return Refinement.of(
        2 * work,
        meter -> {
          meter.spend(20L * instance.lineCount() * (2 + part.instance.types.length));
          AllocationState local = new AllocationState(part.instance);
          if (!local.offer(part.incumbent)) {
            return null;
          }
          double cutoff = local.cutoff();
          Duty[] found = solver.solve(local, work, child.random.nextLong(), meter);
          if (Arrays.equals(found, part.incumbent)
              || (part.instance.cost(found) >= cutoff
                  && fullness(part.instance, found) < fullness(part.instance, part.incumbent))) {
            return null;
          }
          Duty[] plan = child.plan.clone();
          for (int index = 0; index < vehicles.length; index++) {
            plan[vehicles[index]] = part.lift(found[index]);
          }
          return plan;
        });
  }

  private int[] choose(Child child) {
    SplittableRandom random = child.random;
    PartChoice choice =
        new PartChoice(
            instance, child.parent, child.free(), SIZES[random.nextInt(SIZES.length)], random);
    if (instance.longestTime.cost() > 0) {
      choice.addBusiest(SHARE);
    }
    choice.addIdle(random.nextInt(3));
    choice.addWasteful(SHARE * (0.5 + random.nextDouble()), search.reducedCosts);
    choice.addForShortLines(SHARE / 4);
    choice.addMoved(SHARE, search.genome, child.parent.position, child.offspring.position);
    return choice.complete();
  }

  /** One dive at least, and more while work is left. */
  private Duty[] dive(AllocationState part, long work, long seed, WorkMeter meter) {
    Duty[] incumbent = Objects.requireNonNull(part.plan());
    Instance own = part.instance;
    boolean capped = own.longestTime.cost() > 0;
    if (capped) {
      // The longest time as it is or, if these vehicles alone cause it, a little less.
      double least = own.longestTime.least();
      own = own.withTimeAtMost(seed % 2 == 0 ? least : (least + own.longestTime(incumbent)) / 2);
    }
    // A state of its own, without the plan to beat, so that it also returns one that is as good.
    AllocationState fresh = new AllocationState(own);
    BranchAndPrice dives =
        new BranchAndPrice(
            fresh, incumbent, plan -> {}, tools.apply(meter, incumbent.length), seed);
    while (!fresh.isSettled()
        && (!dives.hasDived()
            || (meter.spent() < work && (fresh.bound() < part.cutoff() || capped)))) {
      dives.advance(1);
    }
    Duty[] found = fresh.plan();
    return found != null && part.instance.cost(found) <= part.cost() ? found : incumbent;
  }

  /** Of two plans that cost the same, the one whose spare time is in fewer vehicles is better. */
  private static double fullness(Instance part, Duty[] plan) {
    double squares = 0;
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      squares += Math.pow(Member.fill(part.rulesOf(vehicle), plan[vehicle]), 2);
    }
    return squares;
  }
}
