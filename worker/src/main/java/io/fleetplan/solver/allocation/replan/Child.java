package io.fleetplan.solver.allocation.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.compile.Continuity;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.hybrid.Offspring;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** An offspring as the methods that refine it see it: a plan, and what is open to change in it. */
public final class Child {
  /** The fewest vehicles that are worth solving by themselves. */
  private static final int FEWEST_FREE = 8;

  /** The share of the lines on which a relinked plan takes the best one's duties. */
  private static final double RELINKED = 0.2;

  /** The parent's plan, which is valid unless there is none yet. */
  public final Duty[] plan;

  final Member parent;
  final Offspring<Member> offspring;
  final SplittableRandom random;

  /** The work that its method has had so far. */
  final long methodWork;

  private final Instance instance;
  private final Member best;

  Child(
      Instance instance,
      Offspring<Member> offspring,
      Member parent,
      Member best,
      long methodWork,
      SplittableRandom random) {
    this.instance = instance;
    this.offspring = offspring;
    this.parent = parent;
    this.best = best;
    this.methodWork = methodWork;
    this.random = random;
    plan = parent.plan;
  }

  /** A crossover keeps the duties that its parents share, and frees the other vehicles. */
  IntPredicate free() {
    Member mate = offspring.mate;
    if (mate == null) {
      return vehicle -> true;
    }
    Map<List<Object>, Integer> ofMate = new HashMap<>();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      ofMate.merge(List.of(instance.typeOf[vehicle], mate.plan[vehicle]), 1, Integer::sum);
    }
    BitSet free = new BitSet();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      free.set(
          vehicle,
          ofMate.merge(List.of(instance.typeOf[vehicle], plan[vehicle]), -1, Integer::sum) < 0);
    }
    return free.cardinality() < FEWEST_FREE
        ? vehicle -> true
        : vehicle -> free.get(vehicle) || plan[vehicle].isIdle();
  }

  /**
   * A directed mutation gives the vehicles of some lines what they run in the best plan. That may
   * break the rules across vehicles.
   */
  Duty[] relinked() {
    if (offspring.mate != null || parent == best) {
      return plan;
    }
    Duty[] target = Continuity.reassign(instance, best.plan, plan);
    BitSet lines = new BitSet();
    random
        .ints(1 + (long) (RELINKED * instance.lineCount()), 0, instance.lineCount())
        .forEach(lines::set);
    Duty[] relinked = new Duty[plan.length];
    Arrays.setAll(
        relinked,
        vehicle ->
            runsAny(plan[vehicle], lines) || runsAny(target[vehicle], lines)
                ? target[vehicle]
                : plan[vehicle]);
    return relinked;
  }

  private static boolean runsAny(Duty duty, BitSet lines) {
    return IntStream.range(0, duty.size()).map(duty::line).anyMatch(lines::get);
  }
}
