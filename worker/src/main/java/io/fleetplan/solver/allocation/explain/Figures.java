package io.fleetplan.solver.allocation.explain;

import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import java.util.Arrays;

/** The estimates as they are filled in. Each is NaN until it is known. */
final class Figures {
  /** By line. */
  final double[] tripCosts;

  /** By vehicle: what one {@link #timeStep} more would save, for each unit of it. */
  final double[] savings;

  Figures(Problem problem) {
    tripCosts = unknown(problem.lines().size());
    savings = unknown(problem.vehicleCount());
  }

  static double[] unknown(int count) {
    double[] figures = new double[count];
    Arrays.fill(figures, Double.NaN);
    return figures;
  }

  /**
   * The further time whose saving is asked for, since a single unit seldom fits a trip: that of the
   * type's longest trip that fits its budget or, if none does, of its shortest.
   */
  static double timeStep(Problem problem, int type) {
    VehicleType terms = problem.types().get(type);
    double longestFitting = 0;
    double shortest = Double.POSITIVE_INFINITY;
    for (Rate rate : problem.rates().ofType(type)) {
      double time = rate.time() + rate.setupTime();
      if (rate.maxTrips() > 0 && time > 0) {
        shortest = Math.min(shortest, time);
        longestFitting = Math.max(longestFitting, time <= terms.mostTime() ? time : 0);
      }
    }
    return Double.isFinite(shortest) ? Math.max(longestFitting, shortest) : 1;
  }

  Prices prices() {
    return new Prices(
        Arrays.stream(savings).boxed().toList(), Arrays.stream(tripCosts).boxed().toList());
  }
}
