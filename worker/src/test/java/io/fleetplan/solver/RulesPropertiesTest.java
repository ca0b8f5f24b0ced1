package io.fleetplan.solver;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.Feature;
import io.fleetplan.problems.NearTwins;
import io.fleetplan.problems.Problems;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every mix of rules against brute force. Near twins are vehicles that differ in one field. */
class RulesPropertiesTest {
  @ParameterizedTest
  @CsvSource({"mixed-tiny, 500", "twins-tiny, 250"})
  void theSolverProvesWhatBruteForceFinds(String kind, int count) {
    for (int seed = 0; seed < count; seed++) {
      Solves.assertProvesWhatBruteForceFinds(Problems.named(kind + "-" + seed));
    }
  }

  /**
   * Cents beside unavoidable costs of 10^9 a trip. The costs are those of plans that HiGHS found.
   */
  @ParameterizedTest
  @CsvSource({"319, 34000000003.305935", "361, 19000000003.841064"})
  void aProofDoesNotPassOverACent(long seed, double knownCost) {
    Problem problem = NearTwins.typed(seed, Feature.ceilings());

    Solves.assertHonest(
        problem, Solves.solve(problem, Solves.generations(20)), OptionalDouble.of(knownCost));
  }
}
