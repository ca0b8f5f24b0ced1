package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningResult;
import io.fleetplan.Status;
import io.fleetplan.model.Plan;
import io.fleetplan.planning.Planner;
import io.fleetplan.planning.PlannerLimits;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Requests;
import io.fleetplan.solver.Solver;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of fleetplan, on the benchmark's own clock. */
final class TimedSolve {
  private static final Duration LONGEST = Duration.ofSeconds((long) Search.LONGEST_SECONDS);
  static final Planner PLANNER = new Planner(new PlannerLimits(LONGEST, LONGEST, 64));

  private final Search search;
  private final List<Point> trace = new ArrayList<>(List.of(Point.START));
  private final Stopwatch watch;
  private volatile boolean enough;

  private TimedSolve(Search search) {
    this.search = search;
    watch = new Stopwatch(search.cpuTime);
  }

  static Run run(Case subject, Search search) {
    if (search.solverOnly) {
      return new TimedSolve(search).solve(subject);
    }
    // The planner knows only the wall clock, so a limit on processor time comes as a cancellation.
    double limit = search.cpuTime ? Search.LONGEST_SECONDS : search.seconds;
    subject
        .request()
        .setOptions(
            PlanningOptions.newBuilder()
                .setTimeLimitMs(Math.max(1, Math.round(1000 * limit)))
                .setGapTolerance(0)
                .setMaxIterations(search.iterations)
                .setSeed(search.seed)
                .setThreads(search.threads)
                .build());
    return new TimedSolve(search).plan(subject);
  }

  private Run plan(Case subject) {
    double cancelSeconds =
        search.cpuTime ? Math.min(search.seconds, search.cancelSeconds) : search.cancelSeconds;
    PlanningResult result =
        search.newProcess
            ? NewProcess.plan(subject.request())
            : PLANNER.plan(
                subject.request(),
                () -> enough || watch.hasPassed(cancelSeconds),
                event -> record(event.iteration(), event.bestCost(), event.lowerBound()));
    double seconds = search.newProcess ? result.getStats().getSolveMillis() / 1e3 : watch.seconds();
    long iterations = result.getStats().getIterations();
    trace.add(Point.of(seconds, iterations, result.getTotalCost(), result.getLowerBound()));
    Plan plan =
        result.getTotalCost() == null
            ? null
            : Requests.plan(subject.problem(), result.getSchedule());
    return new Run(ending(result), plan, trace);
  }

  private static String ending(PlanningResult result) {
    return switch (result.getStatus()) {
      case OPTIMAL, INFEASIBLE -> "PROVED";
      case INVALID, FAILED -> Status.FAILED + " " + result.getProblems();
      default -> String.valueOf(result.getStopReason());
    };
  }

  private Run solve(Case subject) {
    SolverSettings settings =
        new SolverSettings(
            search.scheme, search.refine, null, search.iterations, 0, search.seed, search.threads);
    Solution<Plan> solution =
        Solver.solve(
            subject.problem(),
            settings,
            () -> enough || watch.hasPassed(search.seconds),
            (iteration, cost, bound, plan) -> record(iteration, cost, bound));
    double seconds = watch.seconds();
    Plan plan = solution.plan();
    Double cost = plan == null ? null : Judge.verdict(subject.problem(), plan).cost();
    trace.add(Point.of(seconds, solution.iterations(), cost, solution.lowerBound()));
    return new Run(solution.ending().name(), plan, trace);
  }

  private void record(long iteration, @Nullable Double cost, @Nullable Double bound) {
    Point point = Point.of(watch.seconds(), iteration, cost, bound);
    Point last = trace.get(trace.size() - 1);
    if (point.cost() != last.cost() || point.bound() != last.bound()) {
      trace.add(point);
    }
    if (search.enough.test(point)) {
      enough = true;
    }
  }
}
