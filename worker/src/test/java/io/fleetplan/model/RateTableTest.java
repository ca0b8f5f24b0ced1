package io.fleetplan.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.model.Problem.Rate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RateTableTest {
  @Test
  void givesBackEveryRateWhicheverSetsAnOptionalRuleFirst() {
    List<Rate> rates =
        List.of(
            Rate.plain(0, 0, 0.1, -3.5),
            new Rate(0, 1, 2, 3, 0, 0, 0),
            new Rate(1, 0, 4, 5, 2, Rate.NO_CAP, 0),
            new Rate(1, 1, 6, 7, 1, 9, 8),
            new Rate(
                2,
                0,
                1,
                1,
                0,
                3,
                0,
                40,
                5,
                6,
                Amounts.of(Map.of(2, 0.5, 0, 7.0)),
                Amounts.of(Map.of(1, 2.0))),
            Rate.plain(2, 1, 0, 1e15));

    RateTable table = RateTable.of(rates);

    assertThat(table).containsExactlyElementsOf(rates);
    assertThat(table.firstOf(1)).isEqualTo(2);
    assertThat(table.firstOf(3)).isEqualTo(6);
  }

  @Test
  void plainRatesHaveNoMinimumAndNoPlanInForce() {
    RateTable table = RateTable.of(List.of(Rate.plain(0, 0, 1, 1), Rate.plain(0, 1, 1, 1)));

    assertThat(table.hasMinTrips()).isFalse();
    assertThat(table.hasCurrentTrips()).isFalse();
  }
}
