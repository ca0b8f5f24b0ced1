package io.fleetplan.solver.allocation.arcs.network;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.search.StopRule;
import org.junit.jupiter.api.Test;

class NetworkStateTest {
  @Test
  void aPlanFromAnotherEngineIsTakenUpAndCanBeProved() {
    AllocationState shared = Instances.firstFit(Instances.named("inverse-10x50-s1"));
    NetworkState flows =
        new NetworkState(CompiledNetwork.of(shared.instance, StopRule.NEVER), shared);

    flows.takeUpSharedPlan();

    assertThat(flows.isForeign()).isTrue();
    flows.raiseBound(flows.cost() - 1);
    assertThat(shared.isProved()).isFalse();
    flows.raiseBound(flows.cost());
    assertThat(shared.isProved()).isTrue();
  }

  /** These arcs lack the limit on lines, so the shared state refuses their best flow. */
  @Test
  void aFlowThatTheSharedStateRefusesProvesNothing() {
    String request =
        """
        {"lines": [{"id": "X", "trips": 1}, {"id": "Y", "trips": 1}],
         "vehicles": [
          {"id": "cheap", "availableTime": 9, "maxLines": %s,
           "rates": {"X": {"time": 1, "cost": 1}, "Y": {"time": 1, "cost": 1}}},
          {"id": "dear", "availableTime": 9,
           "rates": {"X": {"time": 1, "cost": 5}, "Y": {"time": 1, "cost": 9}}}]}
        """;
    AllocationState shared = new AllocationState(Instances.ofJson(request.formatted(1)));
    CompiledNetwork arcs =
        CompiledNetwork.of(Instances.ofJson(request.formatted("null")), StopRule.NEVER);
    NetworkState flows = new NetworkState(arcs, shared);
    Duty both = Duty.IDLE.plus(0, 1).plus(1, 1);
    assertThat(shared.offer(new Duty[] {Duty.IDLE, both})).isTrue();
    flows.takeUpSharedPlan();

    flows.offer(arcs.flow(new Duty[] {both, Duty.IDLE}));
    flows.raiseBound(flows.cost());

    assertThat(shared.cost()).isEqualTo(14);
    assertThat(shared.bound()).isEqualTo(2);
    assertThat(shared.isProved()).isFalse();
  }
}
