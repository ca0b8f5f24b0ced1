package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Fleets;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.RandomProblems;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import io.fleetplan.solver.search.Solution.Ending;
import io.fleetplan.solver.search.SolverListener;
import io.fleetplan.solver.search.StopRule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Limits, the stop rule, the listener and repeatability. */
class SolverControlTest {
  /** Says stop from a given question on. */
  private static final class StopAtQuestion implements StopRule {
    private final AtomicLong asked = new AtomicLong();
    private final long question;

    StopAtQuestion(long question) {
      this.question = question;
    }

    @Override
    public boolean shouldStop() {
      return asked.incrementAndGet() >= question;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "air-10x50-s1, HYBRID, true, 1",
    "air-10x50-s1, HYBRID, true, 2",
    "air-10x50-s1, HYBRID, true, 6",
    "bus-10x50-s1-fixed, SEQUENTIAL, true, 2",
    "inverse-10x50-s1-replan, SWARM, true, 2",
    "uniform-10x50-s1-unserved, GENETIC, false, 1",
    "uniform-10x50-s1-unserved, HYBRID, false, 2"
  })
  void repeatsExactlyUnderAnIterationLimit(
      String name, Scheme scheme, boolean refine, int threads) {
    Problem problem = Fleets.named(name);
    SolverSettings settings = new SolverSettings(scheme, refine, null, 3L, 0, 7, threads);

    Solution<Plan> first = Solves.solve(problem, settings);
    Solution<Plan> second = Solves.solve(problem, settings);

    assertThat(first.ending()).isIn(Ending.ITERATION_LIMIT, Ending.PROVED);
    assertThat(first.iterations()).isLessThanOrEqualTo(3);
    assertThat(second).isEqualTo(first);
    Solves.assertConsistent(problem, first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"air-10x50-s1", "inverse-10x50-s1-replan", "bus-10x50-s1-fixed"})
  void twoThreadsFindWhatOneFinds(String name) {
    Problem problem = Fleets.named(name);

    Solution<Plan> one =
        Solves.solve(problem, new SolverSettings(Scheme.HYBRID, true, null, 4L, 0, 7, 1));
    Solution<Plan> two =
        Solves.solve(problem, new SolverSettings(Scheme.HYBRID, true, null, 4L, 0, 7, 2));

    assertThat(two).isEqualTo(one);
  }

  /** The stops are spread over all the questions of a whole run, so they fall in every phase. */
  @ParameterizedTest
  @CsvSource({
    "air-8x30-s1, true, 1",
    "inverse-8x30-s1, true, 2",
    "bus-8x30-s1-fixed, true, 1",
    "uniform-8x30-s1-pins, true, 1",
    "inverse-8x30-s1-unserved, false, 1"
  })
  void stopsCleanlyWheneverAsked(String name, boolean refine, int threads) {
    Problem problem = Fleets.named(name);
    SolverSettings settings = new SolverSettings(Scheme.HYBRID, refine, null, 2L, 0, 0, threads);
    StopAtQuestion never = new StopAtQuestion(Long.MAX_VALUE);
    Solver.solve(problem, settings, never, SolverListener.NONE);
    double knownCost = Judge.cost(problem, Solves.solve(problem, Solves.generations(2)).plan());
    assertThat(never.asked).hasValueGreaterThan(1);

    for (long question = 1; question < never.asked.get(); question += 1 + question / 2) {
      StopAtQuestion stop = new StopAtQuestion(question);
      Solution<Plan> solution = Solver.solve(problem, settings, stop, SolverListener.NONE);

      Solves.assertHonest(problem, solution, OptionalDouble.of(knownCost));
      assertThat(stop.asked.get() - question).as("questions after the stop").isLessThan(200);
      if (2 * question < never.asked.get()) {
        assertThat(solution.ending()).isIn(Ending.STOPPED, Ending.PROVED);
      }
    }
  }

  @Test
  void aStoppedSearchClaimsNoFalseProof() {
    for (int seed = 0; seed < 150; seed++) {
      Problem problem = RandomProblems.tiny(seed);
      OptionalDouble leastCost = BruteForce.leastCost(problem);
      boolean stopped = true;
      for (long question = 1; stopped; question += 1 + question / 4) {
        StopAtQuestion stop = new StopAtQuestion(question);
        Solution<Plan> solution =
            Solver.solve(problem, Solves.generations(3), stop, SolverListener.NONE);
        Solves.assertHonest(problem, solution, leastCost);
        stopped = solution.ending() == Ending.STOPPED;
      }
    }
  }

  @Test
  void aWarmStartIsKeptEvenWithoutAGeneration() {
    Problem problem = Fleets.named("inverse-10x50-s1");
    Solution<Plan> earlier = Solves.solve(problem, Solves.generations(10));
    Plan start = earlier.plan();

    Solution<Plan> resumed =
        Solver.solve(problem, Solves.generations(0), start, StopRule.NEVER, SolverListener.NONE);

    assertThat(Judge.cost(problem, resumed.plan()))
        .isLessThanOrEqualTo(Judge.cost(problem, earlier.plan()));
  }

  @Test
  void stopsAtTheGapTolerance() {
    Problem problem = Fleets.named("air-15x100-s1");

    Solution<Plan> solution =
        Solves.solve(problem, new SolverSettings(Scheme.HYBRID, true, null, 50L, 0.01, 0, 1));

    assertThat(solution.ending()).isEqualTo(Ending.GAP_REACHED);
    assertThat(solution.lowerBound())
        .isGreaterThanOrEqualTo(0.99 * Judge.cost(problem, solution.plan()));
  }

  @Test
  void progressOnlyImprovesAndEndsAtTheResult() {
    Problem problem = Fleets.named("inverse-10x50-s1");
    Thread caller = Thread.currentThread();
    List<Double> costs = new ArrayList<>();
    List<Supplier<Plan>> plans = new ArrayList<>();
    List<Double> bounds = new ArrayList<>();
    SolverListener<Plan> listener =
        (iteration, cost, bound, plan) -> {
          assertThat(Thread.currentThread()).isSameAs(caller);
          costs.add(cost == null ? Double.POSITIVE_INFINITY : cost);
          plans.add(plan);
          bounds.add(bound == null ? Double.NEGATIVE_INFINITY : bound);
        };
    SolverSettings settings = new SolverSettings(Scheme.HYBRID, true, null, 3L, 0, 0, 2);

    Solution<Plan> solution = Solver.solve(problem, settings, StopRule.NEVER, listener);

    assertThat(costs).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(plans.get(plans.size() - 1).get()).isEqualTo(solution.plan());
    for (int event = 0; event < plans.size(); event++) {
      double cost =
          plans.get(event) == null
              ? Double.POSITIVE_INFINITY
              : Judge.cost(problem, plans.get(event).get());
      assertThat(costs.get(event)).isEqualTo(cost);
    }
    assertThat(bounds).isSorted().endsWith(solution.lowerBound());
  }
}
