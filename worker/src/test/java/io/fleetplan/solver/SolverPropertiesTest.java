package io.fleetplan.solver;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.problems.BruteForce;
import io.fleetplan.problems.Judge;
import io.fleetplan.problems.Plans;
import io.fleetplan.problems.RandomProblems;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.Solution;
import java.util.OptionalDouble;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.ShrinkingMode;

/** A seed has no smaller neighbours, so nothing is shrunk; a failure prints its whole problem. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SolverPropertiesTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.longs().between(0, 1_000_000).withDistribution(RandomDistribution.uniform());
  }

  /**
   * A plan that beats brute force, or exists where it finds none, is still judged: it can only be
   * one that uses the budgets' allowance for rounding.
   */
  @Property(tries = 1500, seed = "1")
  void provesWhatBruteForceFinds(@ForAll("seeds") long seed) {
    Solves.assertProvesWhatBruteForceFinds(RandomProblems.tiny(seed));
  }

  @Property(tries = 400, seed = "2")
  void everySchemeIsHonestWhenCutShort(
      @ForAll("seeds") long seed, @ForAll Scheme scheme, @ForAll boolean refine) {
    Problem problem = RandomProblems.tiny(seed);
    long generations = seed % 3;

    Solution<Plan> solution =
        Solves.solve(problem, new SolverSettings(scheme, refine, 4, generations, 0, seed, 1));

    Solves.assertHonest(problem, solution, BruteForce.leastCost(problem));
    assertThat(solution.iterations()).isLessThanOrEqualTo(generations);
  }

  @Property(tries = 150, seed = "3", maxDiscardRatio = 20)
  void neverDoesWorseThanAValidPlanInForce(@ForAll("seeds") long seed) {
    Problem problem = RandomProblems.small(seed);
    Judge.Verdict inForce = Judge.verdict(problem, planInForce(problem));
    Assume.that(inForce.strictlyValid());
    Assume.that(problem.rates().stream().anyMatch(rate -> rate.currentTrips() > 0));

    Solution<Plan> solution = Solves.solve(problem, Solves.generations(0));

    assertThat(solution.plan()).as("the plan for %s", problem).isNotNull();
    Solves.assertAtMost("the cost", Judge.cost(problem, solution.plan()), inForce.cost(), problem);
  }

  @Property(tries = 60, seed = "4")
  void noSearchRefutesAnother(@ForAll("seeds") long seed) {
    Problem problem = RandomProblems.small(seed);
    Solution<Plan> hybrid = Solves.solve(problem, Solves.generations(2));
    Solution<Plan> swarm =
        Solves.solve(problem, new SolverSettings(Scheme.SWARM, true, 3, 1L, 0, 9, 1));

    Solves.assertHonest(problem, hybrid, strictCost(problem, swarm));
    Solves.assertHonest(problem, swarm, strictCost(problem, hybrid));
  }

  private static OptionalDouble strictCost(Problem problem, Solution<Plan> solution) {
    if (solution.plan() == null) {
      return OptionalDouble.empty();
    }
    Judge.Verdict verdict = Judge.verdict(problem, solution.plan());
    return verdict.strictlyValid() ? OptionalDouble.of(verdict.cost()) : OptionalDouble.empty();
  }

  private static Plan planInForce(Problem problem) {
    return Plans.ofTripsByRate(
        problem, problem.rates().stream().mapToInt(Rate::currentTrips).toArray());
  }
}
