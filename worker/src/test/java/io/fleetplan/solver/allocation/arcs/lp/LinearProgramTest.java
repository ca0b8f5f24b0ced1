package io.fleetplan.solver.allocation.arcs.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Problem;
import io.fleetplan.problems.Fleets;
import io.fleetplan.problems.RandomProblems;
import io.fleetplan.solver.Networks;
import io.fleetplan.solver.allocation.arcs.network.CompiledNetwork;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearProgramTest {

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bus-40x300-s1",
        "air-15x100-s1-pins",
        "inverse-15x100-s1-replan",
        "uniform-15x100-s1-unserved",
        "bus-15x100-s1-fixed"
      })
  void theFlowFitsAndCostsWhatThePricesProve(String name) {
    Network network = networkOf(Fleets.named(name));

    assertOptimal(network, LinearProgram.solve(network, StopRule.NEVER));
  }

  @Test
  void awkwardProblemsAreSolvedOrProvedInfeasible() {
    int solved = 0;
    for (int seed = 0; seed < 1000; seed++) {
      CompiledNetwork compiled = Networks.compile(RandomProblems.small(seed));
      if (compiled != null) {
        Relaxation relaxation = LinearProgram.solve(compiled.network(), StopRule.NEVER);
        if (relaxation.outcome == Relaxation.Outcome.INFEASIBLE) {
          assertFarkasCertificate(compiled.network(), relaxation, seed);
        } else {
          assertOptimal(compiled.network(), relaxation);
          solved++;
        }
      }
    }
    assertThat(solved).isBetween(500, 999);
  }

  /**
   * In exact arithmetic: at the duals' weights the trips are worth more than all the time and all
   * the arcs' limits could give, so not even a fractional flow exists.
   */
  private static void assertFarkasCertificate(Network network, Relaxation proof, int seed) {
    BigDecimal lack = BigDecimal.ZERO;
    for (int line = 0; line < network.lineCount; line++) {
      lack = lack.add(product(proof.lineDual[line], network.trips[line]));
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      assertThat(proof.timeDual[vehicle]).as("seed %d", seed).isNotNegative();
      lack = lack.subtract(product(proof.timeDual[vehicle], network.budget[vehicle]));
    }
    for (int arc = 0; arc < network.arcCount; arc++) {
      BigDecimal surplus =
          product(proof.lineDual[network.arcLine[arc]], 1)
              .subtract(product(proof.timeDual[network.arcVehicle[arc]], network.arcTime[arc]));
      lack =
          lack.subtract(
              surplus.max(BigDecimal.ZERO).multiply(BigDecimal.valueOf(network.arcLimit[arc])));
    }
    assertThat(lack).as("seed %d", seed).isPositive();
  }

  private static BigDecimal product(double weight, long amount) {
    return new BigDecimal(weight).multiply(BigDecimal.valueOf(amount));
  }

  /** By duality: a flow that fits and costs as little as a valid bound is optimal. */
  private static void assertOptimal(Network network, Relaxation relaxation) {
    double[] served = new double[network.lineCount];
    double[] load = new double[network.vehicleCount];
    double cost = 0;
    for (int arc = 0; arc < network.arcCount; arc++) {
      int vehicle = network.arcVehicle[arc];
      double time = relaxation.flow[arc] * network.arcTime[arc];
      served[network.arcLine[arc]] += relaxation.flow[arc];
      load[vehicle] += time;
      cost +=
          relaxation.flow[arc] * network.arcCost[arc]
              + time * network.fixedCost[vehicle] / Math.max(1, network.budget[vehicle]);
    }
    assertThat(relaxation.outcome).isEqualTo(Relaxation.Outcome.SOLVED);
    assertThat(served)
        .containsExactly(Arrays.stream(network.trips).asDoubleStream().toArray(), within(1e-4));
    assertThat(IntStream.range(0, load.length))
        .allMatch(vehicle -> load[vehicle] <= network.budget[vehicle] * (1 + 1e-8));
    double dearestArc = (double) Arrays.stream(network.arcCost).max().orElse(0);
    assertThat(relaxation.bound).isCloseTo(cost, within(1e-6 * (1 + cost) + 1e-8 * dearestArc));
  }

  private static Network networkOf(Problem problem) {
    return Networks.compile(problem).network();
  }
}
