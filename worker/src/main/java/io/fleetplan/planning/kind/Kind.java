package io.fleetplan.planning.kind;

import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.Verdict;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps that differ between kinds of request, for one valid request. Any thread may check.
 *
 * @param <P> a plan as the solver has it
 */
public interface Kind<P> {
  /** Why there is no schedule. Without the solver's proof, only what is evident, if anything. */
  List<ResultProblem> whyInfeasible(@Nullable Solution<P> proof, StopRule stop, long nanosLeft);

  /** Searches, from an earlier attempt's schedule if there is one. */
  Solution<P> solve(
      SolverSettings settings,
      @Nullable List<VehicleSchedule> start,
      StopRule stop,
      SolverListener<P> listener);

  /** It need not be valid. */
  @Nullable P planInForce();

  /** Judges by the request alone, with no code of the solver's. */
  Verdict check(P plan);

  Verdict check(List<VehicleSchedule> schedule);

  /** Adds what the solver knows of marginal costs to a result that has a schedule. */
  void addEstimates(PlanningResult result, Solution<P> solution);

  /** About how long it takes to make a result of this plan, or of none. */
  long nanosToAnswer(@Nullable P plan);
}
