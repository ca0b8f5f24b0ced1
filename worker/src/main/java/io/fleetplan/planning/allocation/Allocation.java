package io.fleetplan.planning.allocation;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Shortage;
import io.fleetplan.planning.check.RequestIndex;
import io.fleetplan.planning.check.ScheduleChecker;
import io.fleetplan.planning.check.Verdict;
import io.fleetplan.planning.kind.Kind;
import io.fleetplan.planning.reasons.Deficit;
import io.fleetplan.planning.reasons.Diagnosis;
import io.fleetplan.planning.reasons.EvidentReasons;
import io.fleetplan.planning.reasons.Limit;
import io.fleetplan.solver.Solution;
import io.fleetplan.solver.SolverListener;
import io.fleetplan.solver.SolverSettings;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.text.Numbers;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A request for trips without times. */
public final class Allocation implements Kind<Plan> {
  /** The solver's entry point. */
  @FunctionalInterface
  public interface Search {
    Solution<Plan> solve(
        Problem problem,
        SolverSettings settings,
        @Nullable Plan start,
        StopRule stop,
        SolverListener<? super Plan> listener);
  }

  // Generous figures for the time that an answer takes.
  private static final long NANOS_PER_RATE = 30;
  private static final long NANOS_PER_ENTRY = 2_000;

  private final Search search;
  private final Problem problem;
  private final List<Limit> limits;
  private final List<ResultProblem> evident;
  private final List<Deficit> deficits;
  private final RequestIndex asked;

  /** Makes every pass over the rates, and tells the progress of each. */
  public Allocation(PlanningRequest request, Search search, IntConsumer progress) {
    this.search = search;
    problem = ProblemBuilder.build(request, progress);
    limits = Limit.all(problem);
    evident = EvidentReasons.of(problem, limits, progress);
    deficits = evident.isEmpty() ? Deficit.all(problem, limits, progress) : List.of();
    // A stop must not lose reasons that are already known.
    asked =
        new RequestIndex(request, evident.isEmpty() && deficits.isEmpty() ? progress : rates -> {});
  }

  @Override
  public List<ResultProblem> evidentReasons(StopRule stop, long nanosLeft) {
    return deficits.isEmpty() ? evident : diagnose(null, stop, nanosLeft);
  }

  @Override
  public List<ResultProblem> reasons(Solution<Plan> proof, StopRule stop, long nanosLeft) {
    return diagnose(proof.shortage(), stop, nanosLeft);
  }

  private List<ResultProblem> diagnose(@Nullable Shortage shortage, StopRule stop, long nanosLeft) {
    Diagnosis diagnosis = new Diagnosis(problem, limits, deficits, shortage);
    long seed = asked.request.getOptions().getSeed();
    try {
      return diagnosis.reasons(new ShortTrials(search, stop, nanosLeft, seed));
    } catch (OutOfMemoryError noRoomForVariants) {
      return diagnosis.withoutTrials();
    }
  }

  @Override
  public Solution<Plan> solve(
      SolverSettings settings,
      @Nullable List<VehicleSchedule> start,
      StopRule stop,
      SolverListener<Plan> listener) {
    Plan plan = Schedules.planOf(start, problem.lines(), problem.types(), problem.rates());
    return search.solve(problem, settings, plan, stop, listener);
  }

  @Override
  public @Nullable Plan planInForce() {
    return problem.planInForce();
  }

  @Override
  public Verdict check(Plan plan) {
    return ScheduleChecker.check(asked, Schedules.tripsOf(problem, plan));
  }

  @Override
  public Verdict check(List<VehicleSchedule> schedule) {
    return ScheduleChecker.check(asked, Schedules.tripsOf(schedule));
  }

  @Override
  public long nanosToAnswer() {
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

  @Override
  public void addEstimates(PlanningResult result, Solution<Plan> solution) {
    Prices prices = solution.prices();
    if (prices == null) {
      return;
    }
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
    return Numbers.finiteOrNull(Double.isInfinite(scale) ? 0 : Math.rint(price * scale) / scale);
  }
}
