package io.fleetplan.planning;

import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.Status;
import io.fleetplan.model.Problem;
import io.fleetplan.planning.check.RequestIndex;
import io.fleetplan.solver.Solution;
import io.fleetplan.solver.Solver;
import io.fleetplan.solver.SolverListener;
import io.fleetplan.solver.SolverSettings;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.evolution.Scheme;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** Answers requests. It keeps no state, so threads may share one. */
public final class Planner {
  /** The solver's entry point, which tests replace to play a faulty one. */
  @FunctionalInterface
  interface Search {
    Solution solve(
        Problem problem, SolverSettings settings, StopRule stop, SolverListener listener);
  }

  private final PlannerLimits limits;
  private final Search search;

  public Planner(PlannerLimits limits) {
    this(limits, Solver::solve);
  }

  Planner(PlannerLimits limits, Search search) {
    this.limits = limits;
    this.search = search;
    Answer.warmUp();
  }

  /**
   * Answers one request, whatever goes wrong.
   *
   * @param cancelled asked often and from any search thread, so it must be cheap
   * @param listener hears of each improvement and generation, on the calling thread
   */
  public PlanningResult plan(
      PlanningRequest request, BooleanSupplier cancelled, Consumer<Progress> listener) {
    Long asked = request.getOptions().getTimeLimitMs();
    long wanted = asked == null ? limits.defaultTimeLimit().toMillis() : asked;
    long granted = Math.min(wanted, limits.maxTimeLimit().toMillis());
    Deadline deadline = new Deadline(granted, request.getExpiresAt(), cancelled);

    PlanningResult result = answerOrFail(request, deadline, listener);
    if (asked != null && granted < asked && result.getStatus() != Status.INVALID) {
      noteLoweredLimit(result.getProblems(), asked, granted);
    }
    result.getStats().setSeed(request.getOptions().getSeed());
    result.getStats().setSolveMillis(deadline.elapsedMillis());
    return result;
  }

  private PlanningResult answerOrFail(
      PlanningRequest request, Deadline deadline, Consumer<Progress> listener) {
    String id = request.getRequestId();
    try {
      return answer(request, deadline, listener);
    } catch (Checkpoint.Stopped stopped) {
      return Results.unsolved(id, deadline.reason());
    } catch (RuntimeException | Error fault) {
      return failure(id, fault);
    }
  }

  private PlanningResult answer(
      PlanningRequest request, Deadline deadline, Consumer<Progress> listener) {
    String id = request.getRequestId();
    if (deadline.isCalledOff()) {
      return Results.unsolved(id, deadline.reason());
    }
    Checkpoint checkpoint = new Checkpoint(deadline);
    List<ResultProblem> faults = RequestValidator.faults(request, checkpoint);
    if (!faults.isEmpty()) {
      return Results.invalid(id, faults);
    }
    Problem problem = ProblemBuilder.build(request, checkpoint);
    List<ResultProblem> reasons = Reasons.evident(problem, checkpoint);
    if (!reasons.isEmpty()) {
      return Results.infeasible(id, reasons);
    }
    RequestIndex asked = new RequestIndex(request, checkpoint::passed);
    deadline.reserve(Answer.expectedNanos(asked, problem, request.getOptions().getRefine()));
    Solution solution =
        search.solve(problem, settings(request.getOptions()), deadline, relay(deadline, listener));
    return Answer.of(asked, problem, solution, deadline.reason());
  }

  private SolverSettings settings(PlanningOptions options) {
    return new SolverSettings(
        Scheme.valueOf(options.getAlgorithm().name()),
        options.getRefine(),
        options.getPopulationSize(),
        options.getMaxIterations(),
        options.getGapTolerance(),
        options.getSeed(),
        Math.min(options.getThreads(), limits.maxThreads()));
  }

  private static SolverListener relay(Deadline deadline, Consumer<Progress> listener) {
    return (iteration, cost, bound) ->
        listener.accept(
            new Progress(
                deadline.elapsedMillis(),
                iteration,
                Answer.finiteOrNull(cost),
                Answer.finiteOrNull(bound)));
  }

  private static void noteLoweredLimit(List<ResultProblem> problems, long asked, long granted) {
    if (problems.size() == Limits.MAX_PROBLEMS) {
      problems.remove(problems.size() - 1);
    }
    problems.add(
        new ResultProblem(
            "TIME_LIMIT_LOWERED",
            "options.timeLimitMs",
            "timeLimitMs is %s, and was lowered to the worker's maximum of %s. Ask for less, or raise that maximum."
                .formatted(asked, granted)));
  }

  private static PlanningResult failure(String id, Throwable fault) {
    // A search thread's error arrives wrapped.
    if (fault instanceof OutOfMemoryError || fault.getCause() instanceof OutOfMemoryError) {
      return Results.failed(
          id,
          "OUT_OF_MEMORY",
          "The solve ran out of memory on a heap of %s MiB. Raise it with -Xmx, or send a smaller request or population."
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
    }
    // Looked up only now, so that a command which logs nothing does not start the logger.
    LoggerFactory.getLogger(Planner.class).error("The solver failed on {}", Text.quote(id), fault);
    return Results.failed(
        id,
        "SOLVER_FAULT",
        "The solver failed with %s. Try another seed, and please report this request."
            .formatted(Text.escape(fault.toString())));
  }
}
