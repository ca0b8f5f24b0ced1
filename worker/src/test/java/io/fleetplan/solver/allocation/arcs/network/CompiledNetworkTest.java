package io.fleetplan.solver.allocation.arcs.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.Networks;
import io.fleetplan.solver.search.StopRule;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompiledNetworkTest {

  @ParameterizedTest
  @CsvSource({
    "0.1, 0.25, 0.75, 2, 5, 15",
    "0.3333333333333333, 0.5, 2, 2, 3, 12",
    "0.6666666666666667, 0.30000000000000004, 1.01, 20, 9, 30",
    "1800, 2700, 9000, 2, 3, 10"
  })
  void timesGetTheirLargestCommonUnit(
      double first,
      double second,
      double budget,
      long firstUnits,
      long secondUnits,
      long budgetUnits) {
    Network network = translate(twoLines(first, second, budget)).network();

    assertThat(network.arcTime).containsExactly(firstUnits, secondUnits);
    assertThat(network.budget[0]).isEqualTo(budgetUnits);
  }

  @Test
  void timesWithoutACommonUnitStillFitExactly() {
    Network network = translate(twoLines(Math.PI, Math.E, 2 * Math.PI + Math.E)).network();

    assertThat(2 * network.arcTime[0] + network.arcTime[1]).isLessThanOrEqualTo(network.budget[0]);
    assertThat((double) network.budget[0] / network.arcTime[0])
        .isLessThan(2 + Math.E / Math.PI + 1e-12);
  }

  @Test
  void theOptionalRulesBecomeArcs() {
    Problem problem =
        new Problem(
            List.of(new Line("A", 10, 9.5)),
            List.of(new VehicleType("bus", 100, 7)),
            List.of(new Rate(0, 0, 1, 4, 2, 8, 5)),
            1.5);

    CompiledNetwork compiled = translate(problem);

    // Two trips are pinned; three more are in force, three are new, and eight may go unserved.
    assertThat(compiled.network().arcLimit).containsExactly(3, 3, 8);
    assertThat(compiled.callerCost(new int[] {3, 3, 2})).isEqualTo(7 + 8 * 4 + 2 * 9.5);
    assertThat(compiled.callerCost(new int[] {1, 0, 7})).isEqualTo(7 + 3 * 4 + 7 * 9.5 + 2 * 1.5);
    assertThat(compiled.flow(compiled.plan(new int[] {1, 3, 4}))).containsExactly(3, 1, 4);
  }

  @Test
  void aProhibitiveCostStopsCoarseningTheGridOnceAFlowAvoidsIt() {
    List<VehicleType> vehicles =
        IntStream.range(0, 3).mapToObj(each -> new VehicleType("v" + each, 9, 0)).toList();
    List<Rate> rates =
        List.of(Rate.plain(0, 0, 1, 0.01), Rate.plain(1, 0, 1, 0.03), Rate.plain(2, 0, 1, 1e30));
    CompiledNetwork coarse =
        translate(new Problem(List.of(new Line("A", 1, null)), vehicles, rates, 0));
    int[] flow = {0, 1, 0};

    CompiledNetwork fine = coarse.withoutProhibitiveCosts(flow, StopRule.NEVER);

    assertThat(coarse.hasExactCosts()).isFalse();
    assertThat(coarse.hasProhibitiveCosts(flow)).isTrue();
    assertThat(fine.hasExactCosts()).isTrue();
    assertThat(fine.network().arcCost).containsExactly(0, 1);
  }

  @Test
  void hugeCostsOfOppositeSignsCancelExactly() {
    List<VehicleType> vehicles =
        List.of(new VehicleType("paid", 1000, 0), new VehicleType("paying", 1000, 0));
    List<Rate> rates = List.of(Rate.plain(0, 0, 1, -1e9), Rate.plain(1, 0, 1, 1_000_000_000.01));
    CompiledNetwork compiled =
        translate(new Problem(List.of(new Line("A", 1554, null)), vehicles, rates, 0));

    assertThat(compiled.callerCost(new int[] {777, 777})).isEqualTo(7.77);
  }

  private static Problem twoLines(double firstTime, double secondTime, double budget) {
    return new Problem(
        List.of(new Line("A", 50, null), new Line("B", 50, null)),
        List.of(new VehicleType("bus", budget, 0)),
        List.of(Rate.plain(0, 0, firstTime, 1), Rate.plain(0, 1, secondTime, 1)),
        0);
  }

  private static CompiledNetwork translate(Problem problem) {
    return Networks.compile(problem);
  }
}
