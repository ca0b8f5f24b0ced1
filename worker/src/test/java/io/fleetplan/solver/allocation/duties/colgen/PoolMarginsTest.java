package io.fleetplan.solver.allocation.duties.colgen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.Instances;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Pools;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PoolMarginsTest {

  /** Each type's trips fill one and a half vehicles: three drivers as pools, and four in truth. */
  @ParameterizedTest
  @CsvSource({"3, 1", "4, 0"})
  void keepsDriversBackOnlyIfWholeVehiclesWouldLackThem(int drivers, double lacking) {
    Instance whole = fleet(drivers);
    PoolMargins margins = new PoolMargins(new Pools(whole), 1);
    Duty[] plan = {Duty.IDLE.plus(0, 15), Duty.IDLE.plus(1, 15)};

    boolean reserves = margins.reserveFor(margins.instance(), plan);

    assertThat(reserves).isEqualTo(lacking > 0);
    assertThat(margins.instance().sharedLimits[0])
        .isCloseTo(drivers - PoolMargins.RESERVE * lacking, within(1e-4));
    assertThat(margins.halve()).isEqualTo(reserves);
  }

  private Instance fleet(int drivers) {
    String request =
        """
        {"lines": [{"id": "X", "trips": 15}, {"id": "Y", "trips": 15}],
         "sharedLimits": {"drivers": %d},
         "vehicles": [
          {"id": "a", "count": 4, "availableTime": 100, "uses": {"drivers": 1},
           "rates": {"X": {"time": 10, "cost": 1}}},
          {"id": "b", "count": 4, "availableTime": 200, "uses": {"drivers": 1},
           "rates": {"Y": {"time": 20, "cost": 1}}}]}
        """
            .formatted(drivers);
    return Instances.ofJson(request);
  }
}
