package io.fleetplan.benchmark.solver.peers;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.Plans.Pair;
import io.fleetplan.problems.TypeFields;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The upper bounds of a {@link Formulation}'s trips. */
final class PairCaps {
  final boolean fleetHasFloors;
  private final Problem problem;

  PairCaps(Problem problem) {
    this.problem = problem;
    fleetHasFloors = problem.resources().stream().anyMatch(each -> each.sharedMinimum() > 0);
  }

  /** What the line can use, and what fits the vehicle's time and every limit by itself. */
  int mostTrips(Pair pair) {
    Rate rate = pair.rate();
    VehicleType type = problem.types().get(rate.type());
    Line line = problem.lines().get(rate.line());
    int most = line.maxTrips() == null ? line.trips() : line.maxTrips();
    if (line.demand() != null && line.maxTrips() == null) {
      most = Math.max(most, Math.max(pair.currentTrips(), tripsForFloors(rate, type)));
      if (rate.capacity() > 0) {
        BigDecimal needed =
            BigDecimal.valueOf(line.demand())
                .divide(BigDecimal.valueOf(rate.capacity()), 0, RoundingMode.UP);
        most = Math.max(most, needed.min(BigDecimal.valueOf(Rate.NO_CAP)).intValueExact());
      }
    }
    most = Math.min(most, TypeFields.maxLines(type) == 0 ? 0 : rate.maxTrips());
    most = fitting(most, mostTime(type), rate.setupTime(), rate.time());
    for (int resource = 0; resource < problem.resources().size(); resource++) {
      BigDecimal once = BigDecimal.valueOf(type.uses().amountOf(resource));
      for (double limit : limitsOn(type, resource)) {
        most =
            fitting(
                most,
                BigDecimal.valueOf(limit).subtract(once),
                rate.setupUses().amountOf(resource),
                rate.uses().amountOf(resource));
      }
    }
    return Math.max(most, rate.minTrips());
  }

  /** So many reach by themselves every floor that they add to. */
  private int tripsForFloors(Rate rate, VehicleType type) {
    double most = rate.time() > 0 ? TypeFields.minTime(type) / rate.time() : 0;
    for (int index = 0; index < rate.uses().size(); index++) {
      int resource = rate.uses().resource(index);
      double floor =
          Math.max(
              TypeFields.minimums(type).amountOf(resource),
              problem.resources().get(resource).sharedMinimum());
      most =
          rate.uses().amount(index) > 0 ? Math.max(most, floor / rate.uses().amount(index)) : most;
    }
    return hasFloors(type) || fleetHasFloors ? (int) (most * (1 + 1e-9) + 1) : 0;
  }

  static boolean hasFloors(VehicleType type) {
    return type.limits().stream().anyMatch(row -> row.floor() > 0);
  }

  private static int fitting(int most, BigDecimal limit, double once, double each) {
    BigDecimal room = limit.subtract(BigDecimal.valueOf(once));
    if (room.signum() < 0 || each == 0) {
      return room.signum() < 0 ? 0 : most;
    }
    return room.divideToIntegralValue(BigDecimal.valueOf(each))
        .min(BigDecimal.valueOf(most))
        .intValueExact();
  }

  private List<Double> limitsOn(VehicleType type, int resource) {
    List<Double> limits = new ArrayList<>();
    Amounts own = TypeFields.limits(type);
    for (int index = 0; index < own.size(); index++) {
      if (own.resource(index) == resource) {
        limits.add(own.amount(index));
      }
    }
    Stream.ofNullable(problem.resources().get(resource).sharedLimit()).forEach(limits::add);
    return limits;
  }

  static BigDecimal mostTime(VehicleType type) {
    return BigDecimal.valueOf(type.availableTime()).add(BigDecimal.valueOf(type.maxOvertime()));
  }
}
