package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A plan as trips by pair, and back. */
public final class Plans {
  /**
   * One vehicle and a line that it may run.
   *
   * @param currentTrips in the plan in force, in whichever way that was given
   */
  public record Pair(int vehicle, Rate rate, int currentTrips) {}

  private Plans() {}

  /** By vehicle and then by line. Without counts, these are the rates in their order. */
  public static List<Pair> pairs(Problem problem) {
    Plan inForce = problem.planInForce();
    List<Pair> pairs = new ArrayList<>();
    int vehicle = 0;
    for (int type = 0; type < problem.types().size(); type++) {
      List<Rate> rates = ratesOf(problem, type);
      for (int member = 0; member < problem.types().get(type).size(); member++, vehicle++) {
        for (Rate rate : rates) {
          int current = inForce == null ? 0 : inForce.duty(vehicle).tripsOn(rate.line());
          pairs.add(new Pair(vehicle, rate, current));
        }
      }
    }
    return pairs;
  }

  /** The trips are in the order of {@link #pairs}. */
  public static Plan ofTripsByRate(Problem problem, int... trips) {
    return of(problem.vehicleCount(), pairs(problem), trips);
  }

  public static Plan of(int vehicles, List<Pair> pairs, int[] trips) {
    Duty.Builder[] duties = new Duty.Builder[vehicles];
    Arrays.setAll(duties, vehicle -> new Duty.Builder());
    for (int index = 0; index < trips.length; index++) {
      Pair pair = pairs.get(index);
      duties[pair.vehicle()].add(pair.rate().line(), trips[index]);
    }
    return new Plan(Arrays.stream(duties).map(Duty.Builder::build).toArray(Duty[]::new));
  }

  static List<Rate> ratesOf(Problem problem, int type) {
    return List.copyOf(
        problem.rates().subList(problem.rates().firstOf(type), problem.rates().firstOf(type + 1)));
  }
}
