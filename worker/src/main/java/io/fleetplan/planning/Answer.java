package io.fleetplan.planning;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Rate;
import io.fleetplan.Status;
import io.fleetplan.StopReason;
import io.fleetplan.Vehicle;
import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.VehicleType;
import io.fleetplan.planning.check.RequestIndex;
import io.fleetplan.planning.check.ScheduleChecker;
import io.fleetplan.planning.check.Verdict;
import io.fleetplan.solver.Solution;
import io.fleetplan.text.Numbers;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns what the solver found into a result, once the recheck has accepted it. */
final class Answer {
  /** How far the solver's arithmetic may be from the exact cost before that counts as a fault. */
  private static final double ROUNDING = 1e-6;

  // Generous figures for the time that an answer takes.
  private static final long NANOS_PER_RATE = 30;
  private static final long NANOS_PER_ENTRY = 2_000;

  private Answer() {}

  /** About how long {@link #of} will take, which the search must leave free. */
  static long expectedNanos(RequestIndex asked, Problem problem, boolean refine) {
    long rates = problem.rates().size();
    long pairsInUse;
    if (refine) {
      pairsInUse = asked.pairsThatExpectTrips();
    } else {
      // Random cut points spread each line's trips over all its vehicles.
      pairsInUse = Math.min(rates, problem.lines().stream().mapToLong(Problem.Line::trips).sum());
    }
    long entries = pairsInUse + problem.lines().size() + problem.types().size();
    return rates * NANOS_PER_RATE + entries * NANOS_PER_ENTRY;
  }

  /**
   * Answers a one-trip request. The first answer in a JVM loads classes and parses schemas, which
   * would otherwise happen after a search has used up its time.
   */
  static void warmUp() {
    PlanningRequest request = new PlanningRequest();
    request.setRequestId("warm-up");
    request.setLines(List.of(new Line("line", 1, null)));
    request.setVehicles(
        List.of(new Vehicle("vehicle", 1.0, Map.of("line", new Rate(1.0, 1.0, 0, null, 0)), 0.0)));
    Plan plan = new Plan(Duty.of(1));
    Solution solution = new Solution(Solution.Ending.PROVED, plan, 1.0, 0, null, null);
    of(
        new RequestIndex(request, rates -> {}),
        ProblemBuilder.build(request),
        solution,
        StopReason.PROVED);
  }

  static PlanningResult of(
      RequestIndex asked, Problem problem, Solution solution, StopReason whyStopped) {
    StopReason reason =
        switch (solution.ending()) {
          case PROVED -> StopReason.PROVED;
          case GAP_REACHED -> StopReason.GAP_REACHED;
          case ITERATION_LIMIT -> StopReason.ITERATION_LIMIT;
          case STOPPED -> whyStopped;
        };
    Plan plan = solution.plan();
    String id = asked.request.getRequestId();
    PlanningResult result;
    if (plan != null) {
      result =
          withSchedule(
              id, ScheduleChecker.check(asked, tripsByIds(problem, plan)), solution, reason);
      if (solution.prices() != null && Results.hasSchedule(result)) {
        addEstimates(result, problem, solution.prices());
      }
    } else if (reason == StopReason.PROVED) {
      result = Results.infeasible(id, List.of(Reasons.proved(problem, solution.shortage())));
    } else {
      result = planInForceOrNone(asked, problem, solution, reason);
    }
    result.getStats().setIterations(solution.iterations());
    return result;
  }

  static @Nullable Double finiteOrNull(@Nullable Double value) {
    // Adding zero turns -0.0 into 0.0.
    return value != null && Double.isFinite(value) ? Double.valueOf(value + 0.0) : null;
  }

  /** A search stopped before its first plan must still not lose a valid plan in force. */
  private static PlanningResult planInForceOrNone(
      RequestIndex asked, Problem problem, Solution solution, StopReason reason) {
    Plan inForce = problem.planInForce();
    if (inForce != null) {
      Verdict verdict = ScheduleChecker.check(asked, tripsByIds(problem, inForce));
      if (verdict.faults().isEmpty()) {
        return withSchedule(asked.request.getRequestId(), verdict, solution, reason);
      }
    }
    PlanningResult result = Results.unsolved(asked.request.getRequestId(), reason);
    result.setLowerBound(finiteOrNull(solution.lowerBound()));
    return result;
  }

  private static PlanningResult withSchedule(
      String id, Verdict verdict, Solution solution, StopReason reason) {
    if (!verdict.faults().isEmpty()) {
      return withheld(id, verdict.faults().get(0).getMessage());
    }
    double cost = verdict.totalCost();
    Double bound = finiteOrNull(solution.lowerBound());
    boolean proved = reason == StopReason.PROVED;
    double slack = ROUNDING * Math.max(1, Math.abs(cost));
    if (bound != null && (bound > cost + slack || (proved && bound < cost - slack))) {
      return withheld(
          id,
          "It costs %s, which contradicts the lower bound of %s."
              .formatted(Numbers.plain(cost), Numbers.plain(bound)));
    }
    if (proved || (bound != null && bound > cost)) {
      bound = cost;
    }
    PlanningResult result =
        Results.of(id, proved ? Status.OPTIMAL : Status.FEASIBLE, reason, List.of());
    verdict.fill(result);
    result.setLowerBound(bound);
    result.setGap(Results.gap(cost, bound));
    return result;
  }

  private static PlanningResult withheld(String id, String fault) {
    return Results.failed(
        id,
        "RECHECK_FAILED",
        "The solver's schedule failed the recheck and is withheld. Try another seed, and please report this request. The fault: "
            + fault);
  }

  private static Map<String, Map<String, Integer>> tripsByIds(Problem problem, Plan plan) {
    Map<String, Map<String, Integer>> trips = new HashMap<>();
    int vehicle = 0;
    for (VehicleType type : problem.types()) {
      for (int index = 0; index < type.size(); index++) {
        Duty duty = plan.duty(vehicle++);
        Map<String, Integer> byLine = new LinkedHashMap<>();
        for (int entry = 0; entry < duty.size(); entry++) {
          byLine.put(problem.lines().get(duty.line(entry)).id(), duty.trips(entry));
        }
        trips.put(type.vehicleId(index), byLine);
      }
    }
    return trips;
  }

  private static void addEstimates(PlanningResult result, Problem problem, Prices prices) {
    for (int vehicle = 0; vehicle < problem.types().size(); vehicle++) {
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
