package io.fleetplan.solver;

import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.Shortage;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.linear.Relaxation;
import io.fleetplan.solver.network.Network;
import io.fleetplan.solver.network.Translation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads prices and shortages, in the caller's terms, off the linear relaxation. */
final class Explanation {
  /** A weight this far below the largest is a rounding error. */
  private static final double NEGLIGIBLE = 1e-9;

  /** Fractional trips this near a whole number are that number. */
  private static final double HAIR = 1e-4;

  private Explanation() {}

  /** Throws {@link Stopped}. */
  static Prices prices(
      Problem problem, Translation translation, Relaxation relaxation, StopRule stop) {
    Network network = translation.network();
    double[] price = new double[problem.types().size()];
    double[] saving = new double[price.length];
    for (int vehicle = 0; vehicle < price.length; vehicle++) {
      double fixedShare =
          network.fixedCost[vehicle] / (double) Math.max(1, network.budget[vehicle]);
      price[vehicle] = translation.callerPrice(vehicle, relaxation.price[vehicle]);
      saving[vehicle] =
          translation.callerPrice(vehicle, Math.max(0, relaxation.price[vehicle] - fixedShare));
    }
    double[] tripCost = new double[network.lineCount];
    Arrays.setAll(
        tripCost,
        line -> {
          Double unserved = problem.lines().get(line).unservedCost();
          return unserved == null ? Double.POSITIVE_INFINITY : unserved;
        });
    // A line's own price may be that of its last trip, on a pair that has no room for the next.
    double[] trips = translation.tripsByRate(relaxation.flow);
    for (int index = 0; index < trips.length; index++) {
      Stopped.throwAtTimes(index, stop);
      Rate rate = problem.rates().get(index);
      if (trips[index] < rate.maxTrips() - HAIR
          && rate.time() <= problem.types().get(rate.type()).availableTime()) {
        double undoneChange = trips[index] < rate.currentTrips() - HAIR ? problem.changeCost() : 0;
        tripCost[rate.line()] =
            Math.min(
                tripCost[rate.line()],
                rate.cost() - undoneChange + price[rate.type()] * rate.time());
      }
    }
    Arrays.setAll(
        tripCost, line -> Double.isInfinite(tripCost[line]) ? Double.NaN : tripCost[line]);
    return new Prices(
        Arrays.stream(saving).boxed().toList(), Arrays.stream(tripCost).boxed().toList());
  }

  /** Null where the relaxation is infeasible for a reason other than the vehicles' time. */
  static @Nullable Shortage shortage(Translation translation, Relaxation infeasible) {
    Network network = translation.network();
    double[] overload = new double[network.vehicleCount];
    Arrays.setAll(overload, vehicle -> (double) -network.budget[vehicle]);
    for (int arc = 0; arc < network.arcCount; arc++) {
      overload[network.arcVehicle[arc]] += infeasible.flow[arc] * network.arcTime[arc];
    }
    double missing =
        IntStream.range(0, overload.length)
            .mapToDouble(vehicle -> Math.max(0, overload[vehicle]) * translation.timeUnit(vehicle))
            .sum();
    double[] budgetWeight = new double[network.vehicleCount];
    Arrays.setAll(budgetWeight, vehicle -> infeasible.price[vehicle] * network.budget[vehicle]);
    return missing > 0
        ? new Shortage(weighted(infeasible.linePrice), weighted(budgetWeight), missing)
        : null;
  }

  private static List<Integer> weighted(double[] weights) {
    double least = NEGLIGIBLE * Arrays.stream(weights).max().orElse(0);
    return IntStream.range(0, weights.length)
        .filter(index -> weights[index] > least)
        .boxed()
        .toList();
  }
}
