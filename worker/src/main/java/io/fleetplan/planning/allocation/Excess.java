package io.fleetplan.planning.allocation;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.VehicleType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/**
 * By how much a plan exceeds one limit.
 *
 * @param byType the most by which a vehicle of each type exceeds it
 * @param worst what the limit must be raised by, for everyone, to let the plan pass
 */
record Excess(Limit limit, List<Double> byType, double total, double worst) {
  /** Without the noise of binary sums, which would turn 12 into 12.000000000000028. */
  static final MathContext NOISELESS = new MathContext(12);

  static Excess of(Problem problem, Limit limit, Plan plan) {
    double[] uses = limit.uses(plan);
    double[] byType = new double[problem.types().size()];
    if (limit.isShared) {
      double over = over(Arrays.stream(uses).sum(), limit.mostOfFleet());
      return new Excess(limit, List.of(), over, over);
    }
    double total = 0;
    int vehicle = 0;
    for (int index = 0; index < byType.length; index++) {
      VehicleType type = problem.types().get(index);
      for (int end = vehicle + type.size(); vehicle < end; vehicle++) {
        double over = over(uses[vehicle], limit.most(type));
        byType[index] = Math.max(byType[index], over);
        total += over;
      }
    }
    return new Excess(
        limit,
        Arrays.stream(byType).boxed().toList(),
        total,
        Arrays.stream(byType).max().orElse(0));
  }

  private static double over(double use, double most) {
    if (use <= most) {
      return 0;
    }
    return new BigDecimal(use, NOISELESS).subtract(new BigDecimal(most, NOISELESS)).doubleValue();
  }
}
