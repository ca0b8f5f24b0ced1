package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Prices;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Feature;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Marginals;
import io.fleetplan.problems.MixedProblems;
import io.fleetplan.problems.Problems;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.compile.CompiledProblem;
import io.fleetplan.solver.allocation.compile.InstanceCompiler;
import io.fleetplan.solver.allocation.explain.Estimates;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.StopRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the estimates to the true cost of solving again. */
class EstimatesTest {
  private static final long AMPLE_WORK = 1_000_000_000;

  @Test
  void aTinyProblemsFiguresAreThoseOfBruteForce() {
    int possible = 0;
    int given = 0;
    for (int seed = 0; seed < 120; seed++) {
      Problem problem = MixedProblems.tiny(seed, Feature.all());
      var solved = solve(problem);
      Prices prices = solved.prices();
      if (prices == null) {
        continue;
      }
      Marginals truths = new Marginals(problem, EstimatesTest::leastCost);
      List<Double> figures = new ArrayList<>(prices.tripCosts());
      figures.addAll(prices.timeSavings());
      for (int index = 0; index < figures.size(); index++) {
        int vehicle = index - problem.lines().size();
        double step = vehicle < 0 ? 1 : truths.timeStep(vehicle);
        double truth =
            vehicle < 0 ? truths.tripCost(index, solved.plan()) : step * truths.timeSaving(vehicle);
        possible += Double.isFinite(truth) ? 1 : 0;
        if (!figures.get(index).isNaN()) {
          given++;
          assertThat(step * figures.get(index))
              .as("figure %d of seed %d", index, seed)
              .isCloseTo(truth, within(1e-9 * (1 + Math.abs(truths.optimum()) + Math.abs(truth))));
        }
      }
    }
    assertThat(given).isGreaterThan(9 * possible / 10);
  }

  /** These are too large to be solved again for each figure, so theirs come from duals. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "inverse-6x60-s4",
        "bus-6x60-s3-pins",
        "inverse-6x60-s3-replan",
        "air-6x60-s3-unserved",
        "bus-6x60-s4-fixed"
      })
  void aLargerProblemsFiguresAreWithinAQuarterOfSolvingAgain(String name) {
    Problem problem = Problems.named(name);
    var solved = Solves.solve(problem, Solves.generations(3));
    Prices prices = solved.prices();
    Marginals truths =
        new Marginals(
            problem, each -> Judge.cost(each, Solves.solve(each, Solves.generations(3)).plan()));

    // The smallest figures are the hardest to get right.
    int line = leastPositive(prices.tripCosts());
    assertThat(prices.tripCosts().get(line))
        .isCloseTo(truths.tripCost(line, solved.plan()), withinPercentage(25));
    int vehicle = leastPositive(prices.timeSavings());
    assertThat(prices.timeSavings().get(vehicle))
        .isCloseTo(truths.timeSaving(vehicle), withinPercentage(25));
  }

  private static int leastPositive(List<Double> figures) {
    return figures.indexOf(
        figures.stream().filter(figure -> figure > 0).min(Double::compare).orElseThrow());
  }

  @Test
  void aFullVehicleTakesNoFurtherTripAndWouldGainFromTime() {
    Problem problem =
        new Problem(
            List.of(new Line("A", 5, null)),
            List.of(new VehicleType("cheap", 70, 0), new VehicleType("dear", 600, 0)),
            List.of(Rate.plain(0, 0, 30, 8), Rate.plain(1, 0, 30, 23)),
            0);

    Prices prices = solve(problem).prices();

    assertThat(prices.tripCosts()).containsExactly(23.0);
    assertThat(prices.timeSavings()).containsExactly((23.0 - 8) / 30, 0.0);
  }

  @Test
  void aStoppedSearchKeepsTheFiguresThatWereReckonedAhead() {
    Prices prices = pricesOfAStoppedSearch(Long.MAX_VALUE / 100);

    // The cheap vehicles are full, so one more trip of B pushes two of A on to a dear one.
    assertThat(prices.tripCosts().get(0)).isCloseTo(7, within(1e-6));
    assertThat(prices.tripCosts().get(1)).isCloseTo(5 + 2 * (7 - 4), within(1e-6));
    assertThat(prices.timeSavings().subList(0, 1000)).allMatch(each -> Math.abs(each - 3) < 1e-6);
    assertThat(prices.timeSavings().subList(1000, 2000)).containsOnly(0.0);
  }

  @Test
  void aShortSearchThatIsStoppedSpendsNothingOnFigures() {
    Prices prices = pricesOfAStoppedSearch(1_000_000);

    assertThat(prices.tripCosts()).allMatch(figure -> figure.isNaN());
    assertThat(prices.timeSavings()).allMatch(figure -> figure.isNaN());
  }

  private static Prices pricesOfAStoppedSearch(long work) {
    Problem problem =
        new Problem(
            List.of(new Line("A", 9000, null), new Line("B", 1000, null)),
            List.of(type("cheap", 1000, 10), type("dear", 1000, 10)),
            List.of(Rate.plain(0, 0, 1, 4), Rate.plain(0, 1, 2, 5), Rate.plain(1, 0, 1, 7)),
            0);
    Duty[] duties = new Duty[2000];
    Arrays.setAll(duties, vehicle -> vehicle < 1000 ? Duty.of(8, 1) : Duty.of(1));
    CompiledProblem compiled = InstanceCompiler.compile(problem, StopRule.NEVER);
    AllocationState state = new AllocationState(compiled.instance);
    state.offer(duties);
    AtomicBoolean stopped = new AtomicBoolean();
    Estimates estimates = new Estimates(compiled, state, stopped::get);
    estimates.noteWork(work);
    stopped.set(true);
    return estimates.prices(new Plan(duties));
  }

  @Test
  void oneMoreTripThanThePlanInForceGetsNoDiscountForBeingKept() {
    Problem problem =
        new Problem(
            List.of(new Line("A", 3, null)),
            List.of(new VehicleType("bus", 100, 0)),
            List.of(new Rate(0, 0, 1, 55, 0, Rate.NO_CAP, 3)),
            15);

    assertThat(solve(problem).prices().tripCosts()).containsExactly(55.0);
  }

  private static VehicleType type(String id, int count, double time) {
    return new VehicleType(id, time, 0).renamed(id, count);
  }

  private static Solution<Plan> solve(Problem problem) {
    return Solves.solve(problem, Solves.generations(300));
  }

  /** Brute force adds up decimals, so it misses a plan whose thirds fill a budget exactly. */
  private static double leastCost(Problem problem) {
    double least = BruteForce.leastCost(problem).orElse(Double.POSITIVE_INFINITY);
    CompiledProblem compiled = InstanceCompiler.compile(problem, StopRule.NEVER);
    if (compiled == null) {
      return least;
    }
    AllocationState state = new AllocationState(compiled.instance);
    new MipSearch(state, StopRule.NEVER).advance(AMPLE_WORK);
    return state.plan() == null
        ? least
        : Math.min(least, Judge.cost(problem, compiled.plan(state.plan())));
  }
}
