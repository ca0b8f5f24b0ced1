package io.fleetplan.solver.allocation.compile;

import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.VehicleType;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types that a request wrote down more than once. They are compared as whole records and
 * whole columns, so a new field takes part without being named here.
 */
final class AlikeVehicles {
  private AlikeVehicles() {}

  /**
   * For each of the problem's types, the first one with the same terms; -1 if it has no vehicle.
   */
  static int[] firstAlike(Problem problem, StopRule stop) {
    int[] first = new int[problem.types().size()];
    Map<Terms, Integer> seen = new HashMap<>();
    for (int type = 0; type < first.length; type++) {
      if (problem.types().get(type).size() == 0) {
        first[type] = -1;
        continue;
      }
      Integer earlier = seen.putIfAbsent(new Terms(problem, type), type);
      first[type] = earlier == null ? type : earlier;
      Stopped.throwIf(stop);
    }
    return first;
  }

  private static final class Terms {
    private final VehicleType nameless;
    private final RateTable rates;
    private final int first;
    private final int length;

    Terms(Problem problem, int type) {
      nameless = problem.types().get(type).renamed("", null);
      rates = problem.rates();
      first = rates.firstOf(type);
      length = rates.firstOf(type + 1) - first;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Terms that
          && length == that.length
          && nameless.equals(that.nameless)
          && rates.haveSameLines(first, that.first, length)
          && rates.haveSameTerms(first, that.first, length);
    }

    @Override
    public int hashCode() {
      int hash = nameless.hashCode();
      for (Column column : Column.values()) {
        if (column != Column.CURRENT_TRIPS && rates.isSet(column)) {
          for (int rate = first; rate < first + length; rate++) {
            hash = 31 * hash + rates.line(rate) + Double.hashCode(rates.value(column, rate));
          }
        }
      }
      return hash;
    }
  }
}
