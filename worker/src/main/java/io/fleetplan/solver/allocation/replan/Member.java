package io.fleetplan.solver.allocation.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.ReducedCosts;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.hybrid.Individual;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A plan of the population. It is legal only if it is valid. */
final class Member extends Individual {
  Duty[] plan;
  Tally tally;

  /** The child that has gone on from it. */
  private @Nullable Member heir;

  private final Instance instance;
  private double[] losses = {};
  private @Nullable ReducedCosts lossesAt;

  Member(Instance instance, Duty[] plan, int[] position, double cost) {
    super(position, ascending(cost), cost < Double.POSITIVE_INFINITY ? 0 : 1);
    this.instance = instance;
    this.plan = plan;
    tally = Tally.of(instance, plan);
  }

  static long ascending(double cost) {
    long bits = Double.doubleToLongBits(cost);
    return bits < 0 ? bits ^ Long.MAX_VALUE : bits;
  }

  /** A child that the population could not tell from this member takes its place. */
  Member succeededBy(Member child) {
    if (child.cost != cost || !Arrays.equals(child.position, position)) {
      heir = child.cost <= cost ? child : heir;
      return child;
    }
    plan = child.plan;
    tally = child.tally;
    losses = child.losses;
    return this;
  }

  /** The last of its heirs. Those in between are let go. */
  Member latest() {
    Member latest = this;
    while (latest.heir != null) {
      latest = latest.heir;
    }
    heir = heir == null ? null : latest;
    return latest;
  }

  /** By vehicle: its reduced cost or, without duals, the share of its time that it leaves. */
  double[] losses(@Nullable ReducedCosts reducedCosts) {
    if (losses.length < plan.length || lossesAt != reducedCosts) {
      lossesAt = reducedCosts;
      losses = new double[plan.length];
      for (int vehicle = 0; vehicle < plan.length; vehicle++) {
        losses[vehicle] =
            reducedCosts != null
                ? Math.max(0, reducedCosts.of(instance.typeOf[vehicle], plan[vehicle]))
                : plan[vehicle].isIdle() ? 0 : 1 - fill(instance.rulesOf(vehicle), plan[vehicle]);
      }
    }
    return losses;
  }

  static double fill(DutyRules type, Duty duty) {
    return type.load(type.time(), duty) / Math.max(1.0, (double) type.time().most);
  }
}
