package io.fleetplan.problems.timetable;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.check.Verdict;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.problems.Judge;
import java.time.Duration;
import java.util.Objects;

/**
 * A small timetable, planned and held against brute force.
 *
 * @param optimum infinite if there is no plan
 */
public record Trial(PlanningResult result, double optimum) {
  private static final long GENERATIONS = 20;
  private static final Planner PLANNER =
      new Planner(new PlannerLimits(Duration.ofHours(1), Duration.ofHours(1), 1));

  public static Trial of(long seed) {
    PlanningRequest request = SmallTimetables.of(seed);
    Verdict best = BlockBruteForce.optimum(request);
    request.getOptions().setGapTolerance(0);
    request.getOptions().setMaxIterations(GENERATIONS);
    return new Trial(
        PLANNER.plan(request, () -> false, progress -> {}),
        best == null ? Double.POSITIVE_INFINITY : best.totalCost());
  }

  /** Whether the plan, the bound or the status says what is not so. */
  public boolean isWrong() {
    return switch (result.getStatus()) {
      case OPTIMAL, FEASIBLE, INFEASIBLE, UNKNOWN ->
          Judge.exceeds(optimum, cost())
              || Judge.exceeds(
                  Objects.requireNonNullElse(result.getLowerBound(), Double.NEGATIVE_INFINITY),
                  optimum)
              || (isProved() && !isSolved());
      default -> true;
    };
  }

  public boolean isSolved() {
    return Double.isFinite(optimum) ? !Judge.exceeds(cost(), optimum) : isProved();
  }

  public boolean isProved() {
    return result.getStatus() == Status.OPTIMAL || result.getStatus() == Status.INFEASIBLE;
  }

  private double cost() {
    return Objects.requireNonNullElse(result.getTotalCost(), Double.POSITIVE_INFINITY);
  }

  @Override
  public String toString() {
    return "%s: %s at %s with bound %s, where the optimum is %s %s"
        .formatted(
            result.getRequestId(),
            result.getStatus(),
            result.getTotalCost(),
            result.getLowerBound(),
            optimum,
            result.getProblems());
  }
}
