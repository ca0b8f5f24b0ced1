package io.fleetplan.solver.allocation.explain;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.greedy.Greedy;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.EvidentBound;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Marginal costs as differences of proved optima, as far as a small amount of work reaches. */
final class ExactEstimates {
  /** For all figures together, so that no answer is noticeably later for them. */
  private static final long MOST_WORK = 10_000_000;

  /** A variant that takes more than this many times its even share of the work is given up. */
  private static final int MOST_SHARES = 4;

  private static final int MOST_FAILURES = 2;

  /** About the least that compiling and solving a variant takes, for each pair. */
  private static final long WORK_FOR_PAIR = 2_000;

  /** A difference must be this many times its possible error. */
  private static final double CLEARANCE = 1000;

  /** A tenth of a cent: with a larger error, a difference of zero may hide a real one. */
  private static final double LARGEST_ERROR_OF_ZERO = 1e-3;

  /** The problem with its vehicles listed one by one, so that one alone can be changed. */
  private final Problem listed;

  private final Plan plan;

  private final StopRule stop;
  private final long workForVariant;
  private long workLeft = MOST_WORK;
  private int failures;

  ExactEstimates(Problem problem, Plan plan, StopRule stop) {
    this.plan = plan;

    this.stop = stop;
    listed = listed(problem);
    workForVariant = MOST_SHARES * MOST_WORK / Math.max(MOST_SHARES, variants(problem));
  }

  static boolean isAffordable(Problem problem) {
    return (double) variants(problem) * pairs(problem) * WORK_FOR_PAIR <= MOST_WORK;
  }

  private static long pairs(Problem problem) {
    return (long) problem.vehicleCount() * problem.lines().size();
  }

  private static int variants(Problem problem) {
    return problem.lines().size() + problem.types().size();
  }

  private static Problem listed(Problem problem) {
    List<VehicleType> vehicles = new ArrayList<>();
    List<Rate> rates = new ArrayList<>();
    for (int type = 0; type < problem.types().size(); type++) {
      for (int left = problem.types().get(type).size(); left > 0; left--) {
        for (Rate rate : problem.rates().ofType(type)) {
          rates.add(rate.forType(vehicles.size(), rate.minTrips(), rate.maxTrips()));
        }
        vehicles.add(problem.types().get(type).renamed("", null));
      }
    }
    return variant(problem, problem.lines(), vehicles, RateTable.of(rates));
  }

  /**
   * Writes the figures that it can prove, and returns whether that was all. Throws {@link Stopped}.
   */
  boolean writeTo(Figures figures, AllocationState state) {
    double optimum = state.isProved() ? state.cost() : optimum(listed);
    if (!Double.isFinite(optimum)) {
      return false;
    }
    for (int line = 0; line < figures.tripCosts.length; line++) {
      figures.tripCosts[line] = difference(optimum(withOneMoreTrip(line)), optimum);
    }
    Map<Integer, Double> savingByType = new HashMap<>();
    for (int vehicle = 0; vehicle < figures.savings.length; vehicle++) {
      int changed = vehicle;
      figures.savings[vehicle] =
          savingByType.computeIfAbsent(
              state.instance.typeOf[vehicle], type -> saving(changed, optimum));
    }
    return failures == 0 && workLeft > 0;
  }

  private double saving(int vehicle, double optimum) {
    double step = Figures.timeStep(listed, vehicle);
    return difference(optimum, optimum(withMoreTime(vehicle, step))) / step;
  }

  /** Infinite if there is no plan, and NaN if the work allowed does not settle it. */
  private double optimum(Problem variant) {
    if (workLeft <= 0 || failures == MOST_FAILURES) {
      return Double.NaN;
    }
    CompiledProblem compiled = InstanceCompiler.compile(variant, stop);
    if (compiled == null) {
      return Double.POSITIVE_INFINITY;
    }
    AllocationState state = new AllocationState(compiled.instance);
    if (!state.offer(compiled.duties(plan))) {
      state.offer(new Greedy(compiled.instance, new WorkMeter(stop)).finish(compiled.duties(plan)));
    }
    state.raiseBound(EvidentBound.of(compiled.instance));
    workLeft -= WORK_FOR_PAIR * pairs(variant);
    workLeft -= state.isProved() ? 0 : new MipSearch(state, stop).advance(workForVariant);
    failures += state.isProved() ? 0 : 1;
    return state.isProved() ? state.cost() : Double.NaN;
  }

  /** Without the digits that the proofs do not cover; NaN if those are most of it. */
  private static double difference(double greater, double lesser) {
    double error =
        SearchState.INEXACT_COST_PRECISION * Math.max(Math.abs(greater), Math.abs(lesser));
    double difference = greater - lesser;
    if (Math.abs(difference) > error) {
      return Math.abs(difference) > CLEARANCE * error ? difference : Double.NaN;
    }
    return Double.isFinite(difference) && error < LARGEST_ERROR_OF_ZERO ? 0 : Double.NaN;
  }

  private Problem withOneMoreTrip(int index) {
    List<Line> lines = new ArrayList<>(listed.lines());
    Line line = lines.get(index);
    // A demand may already take more trips than the line's least number.
    int planned =
        line.demand() == null
            ? 0
            : Arrays.stream(plan.duties()).mapToInt(duty -> duty.tripsOn(index)).sum();
    int trips = Math.max(line.trips(), planned) + 1;
    lines.set(
        index,
        new Line(
            line.id(),
            trips,
            line.unservedCost(),
            line.demand(),
            line.unservedDemandCost(),
            line.maxTrips() == null ? null : Math.max(line.maxTrips(), trips)));
    return variant(listed, lines, listed.types(), listed.rates());
  }

  private Problem withMoreTime(int index, double step) {
    List<VehicleType> vehicles = new ArrayList<>(listed.types());
    VehicleType old = vehicles.get(index);
    double longer =
        BigDecimal.valueOf(old.availableTime()).add(BigDecimal.valueOf(step)).doubleValue();
    vehicles.set(index, old.withTime(longer, old.maxOvertime(), old.overtimeCost()));
    return variant(listed, listed.lines(), vehicles, listed.rates());
  }

  private static Problem variant(
      Problem problem, List<Line> lines, List<VehicleType> types, RateTable rates) {
    return new Problem(
        lines,
        types,
        rates,
        problem.resources(),
        problem.changeCost(),
        problem.longestTimeCost(),
        problem.currentSchedule());
  }
}
