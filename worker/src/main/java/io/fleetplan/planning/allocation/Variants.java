package io.fleetplan.planning.allocation;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Resource;
import io.fleetplan.model.VehicleType;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies of a problem with other costs or limits. Its lines, types and rates keep their places. */
final class Variants {
  private Variants() {}

  /**
   * The same plans are valid, but trips and vehicles cost this, and nothing else costs anything.
   */
  static Problem withCosts(
      Problem problem, IntToDoubleFunction byRate, ToDoubleFunction<VehicleType> byType) {
    List<Problem.Line> lines =
        problem.lines().stream()
            .map(
                line ->
                    new Problem.Line(
                        line.id(),
                        line.trips(),
                        free(line.unservedCost()),
                        line.demand(),
                        free(line.unservedDemandCost()),
                        line.maxTrips()))
            .toList();
    List<VehicleType> types =
        problem.types().stream()
            .map(
                type ->
                    type.withTime(type.mostTime(), 0, 0).withFixedCost(byType.applyAsDouble(type)))
            .toList();
    return new Problem(
        lines, types, problem.rates().withCosts(byRate), problem.resources(), 0, 0, null);
  }

  static Problem withTypes(Problem problem, UnaryOperator<VehicleType> change) {
    return with(problem, problem.types().stream().map(change).toList(), problem.resources());
  }

  static Problem with(Problem problem, List<VehicleType> types, List<Resource> resources) {
    return new Problem(
        problem.lines(),
        types,
        problem.rates(),
        resources,
        problem.changeCost(),
        problem.longestTimeCost(),
        problem.currentSchedule());
  }

  private static @Nullable Double free(@Nullable Double cost) {
    return cost == null ? null : 0.0;
  }
}
