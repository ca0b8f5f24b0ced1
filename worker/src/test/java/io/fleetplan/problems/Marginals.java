package io.fleetplan.problems;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleFunction;

/** What the estimates stand for, found by solving again. */
public final class Marginals {
  private final Problem listed;
  private final ToDoubleFunction<Problem> leastCost;
  private final double optimum;

  /**
   * Solves the problem as it is.
   *
   * @param leastCost infinite for a problem without a plan
   */
  public Marginals(Problem problem, ToDoubleFunction<Problem> leastCost) {
    Draft draft = Draft.of(problem);
    draft.listVehicles();
    listed = draft.problem();
    this.leastCost = leastCost;
    optimum = leastCost.applyAsDouble(listed);
  }

  public double optimum() {
    return optimum;
  }

  /** With a demand, the trip is one more than the plan runs. */
  public double tripCost(int line, Plan plan) {
    Draft draft = Draft.of(listed);
    Draft.Line longer = draft.lines.get(line);
    int planned =
        longer.demand == null
            ? 0
            : Arrays.stream(plan.duties()).mapToInt(duty -> duty.tripsOn(line)).sum();
    longer.trips = Math.max(longer.trips, planned) + 1;
    if (longer.maxTrips != null) {
      longer.maxTrips = Math.max(longer.maxTrips, longer.trips);
    }
    return leastCost.applyAsDouble(draft.problem()) - optimum;
  }

  /** For each unit of the {@link #timeStep}. */
  public double timeSaving(int vehicle) {
    Draft draft = Draft.of(listed);
    Draft.TypeDraft type = draft.types.get(vehicle);
    double step = timeStep(vehicle);
    type.availableTime =
        BigDecimal.valueOf(type.availableTime).add(BigDecimal.valueOf(step)).doubleValue();
    return (optimum - leastCost.applyAsDouble(draft.problem())) / step;
  }

  /** The vehicle's longest trip that fits, else its shortest, else one unit. */
  public double timeStep(int vehicle) {
    DoubleSummaryStatistics tooLong = new DoubleSummaryStatistics();
    DoubleSummaryStatistics fitting = new DoubleSummaryStatistics();
    for (Rate rate : listed.rates().ofType(vehicle)) {
      double time = rate.time() + rate.setupTime();
      if (time > 0 && rate.maxTrips() > 0) {
        (time <= listed.types().get(vehicle).mostTime() ? fitting : tooLong).accept(time);
      }
    }
    return fitting.getCount() > 0
        ? fitting.getMax()
        : tooLong.getCount() > 0 ? tooLong.getMin() : 1;
  }
}
