package io.fleetplan.planning.allocation;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.check.RequestIndex;
import io.fleetplan.check.ScheduleChecker;
import io.fleetplan.check.Service;
import io.fleetplan.check.Verdict;
import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Shortage;
import io.fleetplan.planning.kind.Kind;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.text.Numbers;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  private static final long NANOS_PER_PAIR = 30;
  private static final long NANOS_PER_COMPARED_PAIR = 200;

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
    List<Limit> ceilings = limits.stream().filter(limit -> !limit.isFloor).toList();
    evident = EvidentReasons.of(problem, ceilings, Service.byVehicle(request), progress);
    deficits = evident.isEmpty() ? Deficit.all(problem, ceilings, progress) : List.of();
    // A stop must not lose reasons that are already known.
    asked =
        new RequestIndex(request, evident.isEmpty() && deficits.isEmpty() ? progress : rates -> {});
  }

  @Override
  public List<ResultProblem> whyInfeasible(
      @Nullable Solution<Plan> proof, StopRule stop, long nanosLeft) {
    if (proof == null && deficits.isEmpty()) {
      return evident;
    }
    Shortage shortage = proof == null ? null : proof.shortage();
    ShortTrials trials =
        new ShortTrials(search, stop, nanosLeft, asked.request.getOptions().getSeed());
    return new Diagnosis(problem, limits, deficits, shortage).reasons(trials);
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

  /** A type's equal duties are judged once, so only distinct ones have entries of their own. */
  @Override
  public long nanosToAnswer(@Nullable Plan plan) {
    long entries = (long) problem.lines().size() + problem.vehicleCount();
    long pairs = 0;
    for (int type = 0, vehicle = 0; plan != null && type < problem.types().size(); type++) {
      Set<Duty> seen = new HashSet<>();
      for (int left = problem.types().get(type).size(); left > 0; left--) {
        Duty duty = plan.duty(vehicle++);
        pairs += duty.size();
        entries += seen.add(duty) ? duty.size() : 0;
      }
    }
    long compared = asked.pairsInForce() == 0 ? 0 : pairs + asked.pairsInForce();
    return problem.rates().size() * NANOS_PER_RATE
        + entries * NANOS_PER_ENTRY
        + pairs * NANOS_PER_PAIR
        + compared * NANOS_PER_COMPARED_PAIR;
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
