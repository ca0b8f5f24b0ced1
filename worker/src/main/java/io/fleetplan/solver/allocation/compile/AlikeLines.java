package io.fleetplan.solver.allocation.compile;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.Row;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the lines whose trips no rule can tell apart, such as a thousand jobs of eighty sizes. As
 * one line they give the engines fewer rows and no mirror images.
 */
final class AlikeLines {
  /** As for a line of a request, which keeps the engines' sums in range. */
  private static final int MOST_TRIPS = 1_000_000;

  private final Problem problem;
  private final RateTable rates;
  private final int[] types;
  private final boolean[] distinct;
  private final long[] hash;

  /** Takes the problem's types that stand for all the others. */
  private AlikeLines(Problem problem, int[] types) {
    this.problem = problem;
    this.rates = problem.rates();
    this.types = types;
    distinct = new boolean[problem.lines().size()];
    hash = new long[distinct.length];
  }

  /** For each line, the first one that it joins, which may be itself. */
  static int[] firstAlike(Problem problem, int[] types, @Nullable Plan chargedPlan) {
    AlikeLines lines = new AlikeLines(problem, types);
    lines.readRates();
    for (int vehicle = 0; chargedPlan != null && vehicle < chargedPlan.vehicleCount(); vehicle++) {
      Duty duty = chargedPlan.duty(vehicle);
      for (int index = 0; index < duty.size(); index++) {
        lines.distinct[duty.line(index)] = true;
      }
    }
    return lines.join();
  }

  private void readRates() {
    for (int type : types) {
      boolean countsSetups =
          problem.types().get(type).limits().stream()
              .anyMatch(row -> row.perSetup().equals(Row.Term.ONE));
      for (int rate = rates.firstOf(type), end = rates.firstOf(type + 1); rate < end; rate++) {
        int line = rates.line(rate);
        distinct[line] |= countsSetups || !rates.isPerTrip(rate);
        hash[line] = mix(mix(hash[line] + type, rate, Column.TIME), rate, Column.COST);
      }
    }
  }

  private long mix(long soFar, int rate, Column column) {
    long bits = Double.doubleToLongBits(rates.value(column, rate));
    return Long.rotateLeft((soFar ^ bits) * 0x9E3779B97F4A7C15L, 31);
  }

  private int[] join() {
    int[] first = new int[distinct.length];
    int[] trips = new int[distinct.length];
    Map<Long, Integer> byHash = new HashMap<>();
    for (int line = 0; line < first.length; line++) {
      Line need = problem.lines().get(line);
      first[line] = line;
      if (!distinct[line] && need.demand() == null && need.maxTrips() == null) {
        long key = hash[line] + Objects.hashCode(need.unservedCost());
        Integer earlier = byHash.get(key);
        if (earlier != null
            && trips[earlier] + need.trips() <= MOST_TRIPS
            && areAlike(earlier, line)) {
          first[line] = earlier;
        }
        byHash.put(key, first[line]);
      }
      trips[first[line]] += need.trips();
    }
    return first;
  }

  private boolean areAlike(int one, int other) {
    for (int type : types) {
      int first = rates.indexOf(type, one);
      int second = rates.indexOf(type, other);
      if ((first < 0) != (second < 0) || (first >= 0 && !rates.haveSameTerms(first, second, 1))) {
        return false;
      }
    }
    return Objects.equals(
        problem.lines().get(one).unservedCost(), problem.lines().get(other).unservedCost());
  }
}
