package io.fleetplan.planning;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.monitoring.Meters;
import io.fleetplan.planning.allocation.Allocation;
import io.fleetplan.problems.Problems;
import io.fleetplan.problems.Requests;
import io.fleetplan.solver.allocation.AllocationSearch;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The real solver, given a bound that lies between its first plan and the optimum. */
class WrongBoundTest {
  private static final double OPTIMUM = 4228;

  @Test
  void withAssertionsOnTheSolveFails() {
    PlanningResult result = plan();

    assertThat(result.getStatus()).isEqualTo(Status.FAILED);
    assertThat(result.getProblems().get(0).getMessage()).contains("below the lower bound");
  }

  @Test
  void inProductionTheBoundIsDroppedLoggedAndCounted() throws Exception {
    Process child =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                WrongBoundTest.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("was wrong, and is dropped")
        .contains("FEASIBLE ITERATION_LIMIT cost 4228.0 bound null gap null")
        .contains("fleetplan_bounds_dropped_total 1.0");
    assertThat(child.waitFor()).isZero();
  }

  public static void main(String[] arguments) {
    PlanningResult result = plan();
    System.out.printf(
        "%s %s cost %s bound %s gap %s%n",
        result.getStatus(),
        result.getStopReason(),
        result.getTotalCost(),
        result.getLowerBound(),
        result.getGap());
    try (Meters meters = new Meters(List.of())) {
      meters.countDroppedBounds(Planner::droppedBounds);
      System.out.println(meters.scrape());
    }
  }

  private static PlanningResult plan() {
    PlanningRequest request = Requests.of("wrong", Problems.named("uniform-5x20-s1"));
    request.getOptions().setMaxIterations(20L);
    request.getOptions().setTimeLimitMs(300_000L);
    request.getOptions().setGapTolerance(0);
    return new Planner(
            PlannerLimits.defaults(),
            (asked, progress) -> new Allocation(asked, WrongBoundTest::misled, progress))
        .plan(request, () -> false, progress -> {});
  }

  private static Solution<Plan> misled(
      Problem problem,
      SolverSettings settings,
      Plan start,
      StopRule stop,
      SolverListener<? super Plan> listener) {
    AllocationSearch search =
        new AllocationSearch(InstanceCompiler.compile(problem, stop), settings, stop, listener);
    search.state.raiseBound(OPTIMUM + 1);
    return search.run(start);
  }
}
