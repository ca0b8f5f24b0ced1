package io.fleetplan.planning;

import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.StopReason;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.planning.check.RequestIndex;
import io.fleetplan.planning.reasons.Deficit;
import io.fleetplan.planning.reasons.Diagnosis;
import io.fleetplan.planning.reasons.EvidentReasons;
import io.fleetplan.planning.reasons.Limit;
import io.fleetplan.planning.rules.Faults;
import io.fleetplan.solver.Solution;
import io.fleetplan.solver.SolverListener;
import io.fleetplan.solver.SolverSettings;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.search.StopRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One request's way to its result: validate, build, look for evident reasons, search, recheck. */
final class Solve {
  /** Of what is valid but probably not meant. */
  final List<ResultProblem> notices = new ArrayList<>();

  private final PlanningRequest request;
  private final @Nullable PlanningResult checkpoint;
  private final Planner.Search search;
  private final Deadline deadline;
  private final Consumer<Progress> listener;
  private final long earlierIterations;

  Solve(
      PlanningRequest request,
      @Nullable PlanningResult checkpoint,
      Planner.Search search,
      Deadline deadline,
      Consumer<Progress> listener) {
    this.request = request;
    this.checkpoint = checkpoint;
    this.search = search;
    this.deadline = deadline;
    this.listener = listener;
    earlierIterations = checkpoint == null ? 0 : Math.max(0, checkpoint.getStats().getIterations());
  }

  /** Throws {@link StopCheck.Stopped}. */
  PlanningResult run(int maxThreads) {
    PlanningResult result = answer(maxThreads);
    result.getStats().setIterations(earlierIterations + result.getStats().getIterations());
    return result;
  }

  private PlanningResult answer(int maxThreads) {
    String id = request.getRequestId();
    // A checkpoint's schedule is an answer even when no time is left.
    boolean resumed = checkpoint != null && Results.hasSchedule(checkpoint);
    if (!resumed && deadline.isCalledOff()) {
      return Results.unsolved(id, deadline.reason());
    }
    StopCheck stop = new StopCheck(resumed ? StopRule.NEVER : deadline);
    Faults faults = RequestValidator.review(request, stop);
    if (!faults.list().isEmpty()) {
      return Results.invalid(id, faults.list());
    }
    notices.addAll(faults.notices());
    Problem problem = ProblemBuilder.build(request, stop);
    List<Limit> limits = Limit.all(problem);
    List<ResultProblem> reasons = EvidentReasons.of(problem, limits, stop::passed);
    if (!reasons.isEmpty()) {
      return Results.infeasible(id, reasons);
    }
    List<Deficit> deficits = Deficit.all(problem, limits, stop::passed);
    if (!deficits.isEmpty()) {
      return infeasible(new Diagnosis(problem, limits, deficits, null));
    }
    RequestIndex asked = new RequestIndex(request, stop::passed);
    Answer answer = new Answer(asked, problem, Earlier.of(asked, checkpoint));
    deadline.reserve(answer.expectedNanos());
    Solution solution = search(problem, answer, maxThreads);
    if (solution.plan() == null
        && solution.ending() == Solution.Ending.PROVED
        && answer.earlier == null) {
      return infeasible(new Diagnosis(problem, limits, deficits, solution.shortage()));
    }
    return answer.of(solution, deadline.reason());
  }

  private Solution search(Problem problem, Answer answer, int maxThreads) {
    Plan start = null;
    if (answer.earlier != null) {
      report(answer, 0, null, null, null);
      if (deadline.shouldStop()) {
        return new Solution(Solution.Ending.STOPPED, null, null, 0, null, null);
      }
      // Its bound cannot be rechecked, so no proof may rest on it. That is only reported.
      start =
          Schedules.planOf(
              answer.earlier.trips(), problem.lines(), problem.types(), problem.rates());
    }
    SolverListener relay =
        (iteration, cost, bound, plan) -> report(answer, iteration, cost, bound, plan);
    return search.solve(problem, settings(maxThreads), start, deadline, relay);
  }

  private SolverSettings settings(int maxThreads) {
    PlanningOptions options = request.getOptions();
    Long iterations = options.getMaxIterations();
    return new SolverSettings(
        Scheme.valueOf(options.getAlgorithm().name()),
        options.getRefine(),
        options.getPopulationSize(),
        iterations == null ? null : Long.valueOf(Math.max(0, iterations - earlierIterations)),
        options.getGapTolerance(),
        options.getSeed(),
        Math.min(options.getThreads(), maxThreads));
  }

  /** Tells the listener the better of what the search has and what the checkpoint had. */
  private void report(
      Answer answer,
      long iteration,
      @Nullable Double searchCost,
      @Nullable Double searchBound,
      @Nullable Supplier<Plan> searchPlan) {
    Double cost = Answer.finiteOrNull(searchCost);
    Double bound = Answer.finiteOrNull(searchBound);
    Earlier earlier = answer.earlier;
    if (earlier != null) {
      double least = cost == null ? earlier.cost() : Math.min(cost, earlier.cost());
      cost = least;
      bound = earlier.bestBound(bound, least);
    }
    if (cost != null) {
      deadline.planFound();
    }
    long elapsed = deadline.elapsedMillis();
    long iterations = earlierIterations + iteration;
    Supplier<PlanningResult> best =
        searchPlan == null && earlier == null
            ? null
            : () -> {
              Plan plan = searchPlan == null ? null : searchPlan.get();
              PlanningResult result =
                  answer.of(
                      new Solution(
                          Solution.Ending.STOPPED, plan, searchBound, iterations, null, null),
                      StopReason.TIME_LIMIT);
              result.getStats().setSolveMillis(elapsed);
              result.getStats().setSeed(request.getOptions().getSeed());
              return result;
            };
    Progress progress = new Progress(elapsed, iterations, cost, bound, best);
    Double gap = progress.gap();
    boolean knowsMoreThanSearch = !Objects.equals(bound, Answer.finiteOrNull(searchBound));
    if (knowsMoreThanSearch && gap != null && gap <= request.getOptions().getGapTolerance()) {
      deadline.stopFor(StopReason.GAP_REACHED);
    }
    listener.accept(progress);
  }

  private PlanningResult infeasible(Diagnosis diagnosis) {
    List<ResultProblem> reasons;
    try {
      reasons =
          diagnosis.reasons(new ShortTrials(search, deadline, request.getOptions().getSeed()));
    } catch (OutOfMemoryError noRoomForVariants) {
      reasons = diagnosis.withoutTrials();
    }
    return Results.infeasible(request.getRequestId(), reasons);
  }
}
