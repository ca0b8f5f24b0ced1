package io.fleetplan.planning;

import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.StopReason;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.planning.check.RequestIndex;
import io.fleetplan.planning.check.ScheduleChecker;
import io.fleetplan.planning.check.Verdict;
import io.fleetplan.solver.Solution;
import io.fleetplan.text.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns what the solver found into a result, once the recheck has accepted it. */
final class Answer {
  /** How far the solver's arithmetic may be from the exact cost before that counts as a fault. */
  private static final double ROUNDING = 1e-6;

  /** Where gains cancel costs, a sum of doubles is only this near, as a share of the gains. */
  private static final double CANCELLATION = 1e-13;

  // Generous figures for the time that an answer takes.
  private static final long NANOS_PER_RATE = 30;
  private static final long NANOS_PER_ENTRY = 2_000;

  final @Nullable Earlier earlier;
  private final RequestIndex asked;
  private final Problem problem;
  private final String id;

  Answer(RequestIndex asked, Problem problem, @Nullable Earlier earlier) {
    this.asked = asked;
    this.problem = problem;
    this.earlier = earlier;
    this.id = asked.request.getRequestId();
  }

  /** About how long {@link #of} will take, which the search must leave free. */
  long expectedNanos() {
    long rates = problem.rates().size();
    long pairsInUse = asked.pairsThatExpectTrips();
    if (!asked.request.getOptions().getRefine()) {
      // Random cut points spread each line's trips over all its vehicles.
      long pairs = rates * problem.vehicleCount() / Math.max(1, problem.types().size());
      pairsInUse = Math.min(pairs, problem.lines().stream().mapToLong(Problem.Line::trips).sum());
    }
    long entries = pairsInUse + problem.lines().size() + problem.vehicleCount();
    return rates * NANOS_PER_RATE + entries * NANOS_PER_ENTRY;
  }

  /** For a search that has not proved the problem infeasible. Any thread may call this. */
  PlanningResult of(Solution solution, StopReason whyStopped) {
    StopReason reason =
        switch (solution.ending()) {
          case PROVED -> StopReason.PROVED;
          case GAP_REACHED -> StopReason.GAP_REACHED;
          case ITERATION_LIMIT -> StopReason.ITERATION_LIMIT;
          case STOPPED -> whyStopped;
        };
    PlanningResult result = withBestSchedule(solution, reason);
    if (solution.prices() != null && Results.hasSchedule(result)) {
      addEstimates(result, solution.prices());
    }
    result.getStats().setIterations(solution.iterations());
    return result;
  }

  static @Nullable Double finiteOrNull(@Nullable Double value) {
    // Adding zero turns -0.0 into 0.0.
    return value != null && Double.isFinite(value) ? Double.valueOf(value + 0.0) : null;
  }

  /** Whether a figure is this cost but for rounding. */
  static boolean agree(double cost, double figure) {
    return Math.abs(cost - figure) <= ROUNDING * Math.max(1, Math.abs(cost));
  }

  private PlanningResult withBestSchedule(Solution solution, StopReason reason) {
    Double bound = finiteOrNull(solution.lowerBound());
    Plan plan = solution.plan();
    Verdict best = plan == null ? null : check(plan);
    if (best != null && !best.faults().isEmpty()) {
      return withheld(best.faults().get(0).getMessage());
    }
    if (earlier != null) {
      if (best == null && reason == StopReason.PROVED) {
        return withheld("It found none, and an earlier attempt had a valid one.");
      }
      if (best == null || earlier.cost() < best.totalCost()) {
        best = ScheduleChecker.check(asked, earlier.trips());
      }
      bound = earlier.bestBound(bound, best.totalCost());
    }
    if (best == null) {
      // A search stopped before its first plan must still not lose a valid plan in force.
      Plan inForce = problem.planInForce();
      best = inForce == null ? null : check(inForce);
    }
    if (best == null || !best.faults().isEmpty()) {
      PlanningResult result = Results.unsolved(id, reason);
      result.setLowerBound(bound);
      return result;
    }
    return withSchedule(best, bound, reason);
  }

  private Verdict check(Plan plan) {
    return ScheduleChecker.check(asked, Schedules.tripsOf(problem, plan));
  }

  private PlanningResult withSchedule(Verdict verdict, @Nullable Double bound, StopReason reason) {
    double cost = verdict.totalCost();
    boolean proved = reason == StopReason.PROVED;
    if (bound != null
        && (proved || bound > cost)
        && !agree(cost, bound)
        && Math.abs(cost - bound) > CANCELLATION * verdict.gains()) {
      return withheld(
          "It costs %s, which contradicts the lower bound of %s."
              .formatted(Numbers.plain(cost), Numbers.plain(bound)));
    }
    PlanningResult result =
        Results.of(id, proved ? Status.OPTIMAL : Status.FEASIBLE, reason, List.of());
    verdict.fill(result);
    result.setLowerBound(proved || (bound != null && bound > cost) ? Double.valueOf(cost) : bound);
    result.setGap(Results.gap(cost, result.getLowerBound()));
    return result;
  }

  private PlanningResult withheld(String fault) {
    return Results.failed(
        id,
        "RECHECK_FAILED",
        "The solver's schedule failed the recheck and is withheld. Try another seed, and please report this request. The fault: "
            + fault);
  }

  private void addEstimates(PlanningResult result, Prices prices) {
    for (int vehicle = 0; vehicle < prices.timeSavings().size(); vehicle++) {
      Double saving = estimate(prices.timeSavings().get(vehicle));
      result.getSchedule().get(vehicle).setEstimatedTimeSaving(saving);
    }
    for (int line = 0; line < problem.lines().size(); line++) {
      Double cost = estimate(prices.tripCosts().get(line));
      if (cost != null) {
        result.getEstimatedTripCosts().put(problem.lines().get(line).id(), cost);
      }
    }
  }

  /** Keeps six significant digits: the rest is the noise of the method that found the price. */
  private static @Nullable Double estimate(double price) {
    double scale = Math.pow(10, Math.max(0, 5 - Math.floor(Math.log10(Math.abs(price)))));
    return finiteOrNull(Double.isInfinite(scale) ? 0 : Math.rint(price * scale) / scale);
  }
}
