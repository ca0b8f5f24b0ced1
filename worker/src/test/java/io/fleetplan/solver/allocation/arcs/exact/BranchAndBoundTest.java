package io.fleetplan.solver.allocation.arcs.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.problems.Fleets;
import io.fleetplan.solver.Networks;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BranchAndBoundTest {
  private static final long MILLISECOND = 1_000_000;

  @Test
  void everyClaimOnTheWayAgreesWithBruteForce() {
    int refuted = 0;

    for (int seed = 0; seed < 2500; seed++) {
      Network network = RandomNetworks.of(seed, 4, 4, 3);
      Relaxation relaxation = LinearProgram.solve(network, StopRule.NEVER);
      if (relaxation.outcome == Relaxation.Outcome.INFEASIBLE) {
        continue;
      }
      AllFlows all = new AllFlows(network);
      BranchAndBound search = new BranchAndBound(network, relaxation, StopRule.NEVER);
      for (int turn = 0; turn < 2000 && !search.isFinished(); turn++) {
        if (turn == seed % 4 && all.runnerUp != null) {
          search.offer(all.runnerUp);
        }
        search.advance(10_000);
        assertThat(search.lowerBound()).as("seed %d", seed).isLessThanOrEqualTo(all.leastCost);
      }
      assertThat(search.isFinished()).as("seed %d", seed).isTrue();
      assertThat(bestCost(network, search)).as("seed %d", seed).isEqualTo(all.leastCost);
      refuted += search.bestFlow() == null ? 1 : 0;
    }
    assertThat(refuted).isGreaterThan(30);
  }

  /** The optima are those that HiGHS, SCIP and CP-SAT prove. */
  @ParameterizedTest
  @CsvSource({"bus-5x20-s1, 23887.75", "air-5x20-s1, 15734262", "uniform-5x20-s1, 4228"})
  void findsAndProvesTheOptimumOfAFleet(String name, double optimum) {
    CompiledNetwork compiled = Networks.compile(Fleets.named(name));
    BranchAndBound search = searched(compiled.network(), 200 * MILLISECOND);
    assertThat(search.isFinished()).isTrue();
    assertThat(compiled.callerCost(search.bestFlow())).isEqualTo(optimum);
    assertThat(search.lowerBound()).isEqualTo(compiled.network().cost(search.bestFlow()));
  }

  @Test
  void provesThatManyTwinsCannotHoldTripsThatFitAsFractions() {
    NetworkBuilder builder = symmetry(30, new int[] {16, 15}, 10, 0);
    for (int line = 0; line < 2; line++) {
      for (int vehicle = 0; vehicle < 30; vehicle++) {
        builder.arc(line, vehicle, 6 + line, 0, 99);
      }
    }
    BranchAndBound search = searched(builder.build(), 20 * MILLISECOND);
    assertThat(search.isFinished()).isTrue();
    assertThat(search.bestFlow()).isNull();
  }

  @Test
  void opensTheFewestTwinsForAHundredThousandTrips() {
    int[] trips = {100_000, 100_000};
    NetworkBuilder builder = symmetry(40, trips, 2_592_000, 100_000_000_000L);
    for (int line = 0; line < 2; line++) {
      for (int vehicle = 0; vehicle < 40; vehicle++) {
        builder.arc(line, vehicle, line == 0 ? 311 : 487, 1, 100_000);
      }
    }
    Network network = builder.build();
    BranchAndBound search = searched(network, 50 * MILLISECOND);
    assertThat(search.isFinished()).isTrue();
    // The trips take 30.8 budgets.
    assertThat(bestCost(network, search)).isEqualTo(31 * 100_000_000_000L + 200_000);
  }

  @Test
  void seesAnOverloadOfOnePartInTwoToTheSixtieth() {
    long half = 1L << 59;
    NetworkBuilder builder =
        new NetworkBuilder(new int[] {1, 1}, new long[] {2 * half, 0}, new long[2]);
    builder.arc(0, 0, half, 0, 1);
    builder.arc(0, 1, 0, 7, 1);
    builder.arc(1, 0, half + 1, 0, 1);
    builder.arc(1, 1, 0, 9, 1);
    BranchAndBound search = searched(builder.build(), MILLISECOND);
    assertThat(search.lowerBound()).isEqualTo(7);
    assertThat(search.bestFlow()).containsExactly(0, 1, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"bus-15x100-s1-fixed, 0.009", "uniform-15x100-s1-fixed, 0.05"})
  void risesFarAboveTheLinearBoundUnderFixedCosts(String name, double leastRise) {
    CompiledNetwork compiled = Networks.compile(Fleets.named(name));
    double linear = compiled.callerCost(searched(compiled.network(), 0).lowerBound());
    BranchAndBound search = searched(compiled.network(), 100 * MILLISECOND);
    assertThat(compiled.callerCost(search.lowerBound())).isGreaterThan(linear * (1 + leastRise));
  }

  @Test
  void repeatsExactly() {
    Network network = network("bus-10x50-s1");
    assertThat(history(network)).isEqualTo(history(network));
  }

  @Test
  void asksTheStopRuleOftenAndDoesNothingAfterAStop() {
    Network network = network("inverse-40x300-s1");
    Relaxation relaxation = LinearProgram.solve(network, StopRule.NEVER);
    AtomicInteger asks = new AtomicInteger();
    BranchAndBound search =
        new BranchAndBound(network, relaxation, () -> asks.incrementAndGet() > 500);
    search.advance(20 * MILLISECOND);
    assertThat(asks.get()).isBetween(100, 500);

    search.advance(Long.MAX_VALUE);
    search.advance(Long.MAX_VALUE);
    assertThat(asks.get()).isEqualTo(501);
    assertThat(search.isFinished()).isFalse();
    assertThat(search.lowerBound()).isGreaterThanOrEqualTo(relaxation.wholeBound());
  }

  private static List<String> history(Network network) {
    BranchAndBound search = searched(network, 0);
    List<String> history = new ArrayList<>();
    for (int turn = 0; turn < 20; turn++) {
      search.advance(MILLISECOND);
      history.add(search.lowerBound() + Arrays.toString(search.bestFlow()));
    }
    return history;
  }

  private static NetworkBuilder symmetry(int count, int[] trips, long budget, long fixedCost) {
    long[] budgets = new long[count];
    long[] fixedCosts = new long[count];
    Arrays.fill(budgets, budget);
    Arrays.fill(fixedCosts, fixedCost);
    return new NetworkBuilder(trips, budgets, fixedCosts);
  }

  private static Network network(String name) {
    return Networks.compile(Fleets.named(name)).network();
  }

  private static BranchAndBound searched(Network network, long work) {
    Relaxation relaxation = LinearProgram.solve(network, StopRule.NEVER);
    BranchAndBound search = new BranchAndBound(network, relaxation, StopRule.NEVER);
    search.advance(work);
    return search;
  }

  private static long bestCost(Network network, BranchAndBound search) {
    if (search.bestFlow() == null) {
      return AllFlows.NO_FLOW;
    }
    assertThat(network.isValid(search.bestFlow())).isTrue();
    return network.cost(search.bestFlow());
  }
}
