package io.fleetplan.planning.rules;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.Resource;
import io.fleetplan.model.VehicleType;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Copies of a problem with other costs or limits. Its lines, types and rates keep their places. */
public final class Variants {
  private Variants() {}

  /**
   * The same plans are valid, but trips and vehicles cost this, and nothing else costs anything.
   */
  public static Problem withCosts(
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
                        free(line.unservedDemandCost())))
            .toList();
    List<VehicleType> types =
        problem.types().stream()
            .map(
                type ->
                    new VehicleType(
                        type.id(),
                        type.count(),
                        type.mostTime(),
                        byType.applyAsDouble(type),
                        type.uses(),
                        type.limits(),
                        type.maxLines(),
                        0,
                        0))
            .toList();
    RateTable rates = new RateTable(problem.rates().size());
    for (Problem.Rate rate : problem.rates()) {
      rates.add(
          new Problem.Rate(
              rate.type(),
              rate.line(),
              rate.time(),
              byRate.applyAsDouble(rates.size()),
              rate.minTrips(),
              rate.maxTrips(),
              0,
              rate.capacity(),
              rate.setupTime(),
              0,
              rate.uses()));
    }
    return new Problem(lines, types, rates, problem.resources(), 0, 0, null);
  }

  static Problem withTypes(Problem problem, UnaryOperator<VehicleType> change) {
    return copy(problem, problem.types().stream().map(change).toList(), problem.resources());
  }

  static Problem withResources(Problem problem, List<Resource> resources) {
    return copy(problem, problem.types(), resources);
  }

  static VehicleType withTime(
      VehicleType type, double availableTime, double maxOvertime, double overtimeCost) {
    return new VehicleType(
        type.id(),
        type.count(),
        availableTime,
        type.fixedCost(),
        type.uses(),
        type.limits(),
        type.maxLines(),
        maxOvertime,
        overtimeCost);
  }

  static VehicleType withLimits(VehicleType type, Amounts limits, int maxLines) {
    return new VehicleType(
        type.id(),
        type.count(),
        type.availableTime(),
        type.fixedCost(),
        type.uses(),
        limits,
        maxLines,
        type.maxOvertime(),
        type.overtimeCost());
  }

  private static Problem copy(Problem problem, List<VehicleType> types, List<Resource> resources) {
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
