package io.fleetplan.solver.timetable.blocks;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import io.fleetplan.solver.math.CommonUnit;
import io.fleetplan.solver.search.Objective;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * What a whole plan costs, and what is known of all plans' costs. A plan has a block for each
 * vehicle.
 */
public final class Costs implements Objective<Block[]> {
  /** No valid plan's cost, the sunk cost aside, is further from zero. */
  public final double most;

  private final Timetable timetable;
  private final double step;

  public Costs(Timetable timetable) {
    this.timetable = timetable;
    double farthest = timetable.runs.distances().max().orElse(0);
    double longest = timetable.runs.times().max().orElse(0);
    double last = ofTrips(Trip::arrival).max().orElse(0);
    double first = ofTrips(Trip::departure).min().orElse(0);
    double perDistance = ofTypes(type -> type.cost().perDistance).max().orElse(0);
    double perTrip = rateCosts().map(Math::abs).max().orElse(0) + timetable.changeCost;
    double sum = 1;
    for (TimedType type : timetable.types) {
      TimedType.Start start = type.start();
      double span = start == null ? last - first : Math.max(last, start.leaves()) - start.since();
      sum +=
          Math.min(type.count(), timetable.trips.length + 1)
              * (Math.abs(type.cost().once) + type.cost().of(2 * farthest, span + 2 * longest));
    }
    most =
        sum
            + ofTrips(
                    trip ->
                        perTrip
                            + perDistance * (trip.distance() + 2 * farthest)
                            + Math.abs(finite(trip.leftOutCost()))
                            + trip.passengers() * finite(trip.standingCost()))
                .sum();
    step = commonUnit();
  }

  /** Each term of a cost is a product of two numbers, and so a multiple of their units' product. */
  private double commonUnit() {
    DoubleStream starts =
        Arrays.stream(timetable.types)
            .map(TimedType::start)
            .filter(Objects::nonNull)
            .flatMapToDouble(start -> DoubleStream.of(start.since(), start.leaves()));
    double[] factors = {
      factor(
          rateCosts(),
          ofTypes(type -> type.cost().once),
          ofTrips(trip -> finite(trip.leftOutCost())),
          DoubleStream.of(timetable.changeCost, timetable.sunkCost)),
      factor(
          ofTypes(type -> type.cost().perDistance),
          () -> factor(ofTrips(Trip::distance), timetable.runs.distances())),
      factor(
          ofTypes(type -> type.cost().perTime),
          () ->
              factor(
                  ofTrips(Trip::departure),
                  ofTrips(Trip::arrival),
                  timetable.runs.times(),
                  starts)),
      factor(
          ofTrips(trip -> finite(trip.standingCost())),
          () ->
              factor(
                  ofTrips(Trip::passengers),
                  Arrays.stream(timetable.types).flatMapToDouble(type -> type.rates().seats())))
    };
    double common = 1;
    for (double factor : factors) {
      if (!(common * factor < 0x1p50)) {
        return 0;
      }
      common *= factor / (double) CommonUnit.gcd((long) common, (long) factor);
    }
    return 1 / common;
  }

  private static double factor(DoubleStream prices, DoubleSupplier ofAmounts) {
    double[] charged = prices.filter(price -> price != 0).toArray();
    return charged.length == 0 ? 1 : factor(Arrays.stream(charged)) * ofAmounts.getAsDouble();
  }

  private static double factor(DoubleStream... numbers) {
    double[] all = Stream.of(numbers).flatMapToDouble(some -> some).toArray();
    return CommonUnit.factor(all, all.length).orElse(Double.POSITIVE_INFINITY);
  }

  private DoubleStream ofTrips(ToDoubleFunction<Trip> amount) {
    return Arrays.stream(timetable.trips).mapToDouble(amount);
  }

  private DoubleStream ofTypes(ToDoubleFunction<TimedType> amount) {
    return Arrays.stream(timetable.types).mapToDouble(amount);
  }

  private DoubleStream rateCosts() {
    return Arrays.stream(timetable.types)
        .map(type -> type.cost().perTrip)
        .distinct()
        .flatMapToDouble(Arrays::stream);
  }

  private static double finite(double cost) {
    return Double.isFinite(cost) ? cost : 0;
  }

  @Override
  public double cost(Block[] plan) {
    Draft draft = new Draft(timetable, plan);
    return draft.shortfall() == 0 ? draft.cost() : Double.POSITIVE_INFINITY;
  }

  @Override
  public Block[] copy(Block[] plan) {
    return plan.clone();
  }

  @Override
  public double costStep() {
    return step;
  }

  @Override
  public double roundUp(double bound) {
    // A bound beyond every plan's cost says that there is none.
    return bound > timetable.sunkCost + most
        ? Double.POSITIVE_INFINITY
        : step == 0
            ? bound
            : Math.max(
                bound,
                Math.ceil(bound / step - 0x1p-45 * Math.abs(bound / step)) / Math.rint(1 / step));
  }

  @Override
  public double mostGains() {
    return most;
  }
}
