package io.fleetplan.solver.allocation.duties.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.search.Findings.ReducedCosts;
import org.jspecify.annotations.Nullable;

/** A plan of the population. Its duties are valid, but it may leave lines short. */
final class Member {
  final Duty[] plan;
  final Tally tally;
  final boolean complete;

  /** With penalties for what it lacks. */
  final double cost;

  private final Instance instance;
  private double[] losses = {};
  private @Nullable ReducedCosts lossesAt;

  Member(Instance instance, Instance elastic, Duty[] plan) {
    this.instance = instance;
    this.plan = plan;
    double own = instance.cost(plan);
    complete = own < Double.POSITIVE_INFINITY;
    cost = complete ? own : elastic.cost(plan);
    tally = Tally.of(instance, plan);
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
