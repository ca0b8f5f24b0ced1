package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import java.util.Arrays;

/** Builds plans for problems that list each vehicle by itself. */
public final class Plans {
  private Plans() {}

  public static Plan ofTripsByRate(Problem problem, int... trips) {
    Duty.Builder[] duties = new Duty.Builder[problem.types().size()];
    Arrays.setAll(duties, vehicle -> new Duty.Builder());
    for (int index = 0; index < trips.length; index++) {
      Problem.Rate rate = problem.rates().get(index);
      duties[rate.type()].add(rate.line(), trips[index]);
    }
    return new Plan(Arrays.stream(duties).map(Duty.Builder::build).toArray(Duty[]::new));
  }
}
