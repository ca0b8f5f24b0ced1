package io.fleetplan.solver.allocation.compile;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Resource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the fleet's limits and minimums as {@link Instance#sharedLimits}. */
final class SharedRows {
  /** A demand or a shared limit is kept to this share of itself, since its sum is of doubles. */
  static final double SUM_ROUNDING = 1e-12;

  final double[] limits;

  /** By resource: its rows, each with the sign of its uses. */
  private final List<Map<Integer, Double>> rows = new ArrayList<>();

  SharedRows(List<Resource> resources) {
    List<Double> found = new ArrayList<>();
    for (Resource resource : resources) {
      Map<Integer, Double> own = new HashMap<>();
      if (resource.sharedLimit() != null) {
        own.put(found.size(), 1.0);
        found.add(resource.sharedLimit() * (1 + SUM_ROUNDING));
      }
      if (resource.sharedMinimum() > 0) {
        own.put(found.size(), -1.0);
        found.add(-resource.sharedMinimum() * (1 - SUM_ROUNDING));
      }
      rows.add(own);
    }
    limits = found.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** By row, from amounts by resource. */
  Amounts of(Amounts uses) {
    Map<Integer, Double> byRow = new HashMap<>();
    for (int index = 0; index < uses.size(); index++) {
      double amount = uses.amount(index);
      if (amount > 0) {
        rows.get(uses.resource(index)).forEach((row, sign) -> byRow.put(row, sign * amount));
      }
    }
    return Amounts.of(byRow);
  }

  /** The most times that these uses are needed to reach one of the minimums by themselves. */
  double timesForFloors(Amounts byRow) {
    double times = 0;
    for (int index = 0; index < byRow.size(); index++) {
      times =
          byRow.amount(index) < 0
              ? Math.max(times, limits[byRow.resource(index)] / byRow.amount(index))
              : times;
    }
    return times;
  }
}
