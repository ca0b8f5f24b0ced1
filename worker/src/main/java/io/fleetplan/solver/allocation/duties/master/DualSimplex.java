package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Dual simplex steps on a {@link GubBasis}, with Devex weights. They mend negative values and drive
 * banned columns out. Negative reduced costs count as zero, so primal steps must follow.
 */
final class DualSimplex {
  private static final double SMALLEST_PIVOT = 1e-7;
  private static final double FEASIBILITY = 1e-7;

  private final GubBasis basis;
  private final WorkMeter meter;
  private final double tolerance;

  /** The columns that may enter, with their reduced costs and their entries in the pivot row. */
  private final Column[] candidates;

  private final double[] reduced;
  private final double[] entry;
  private int count;

  private final double[] inverseRow;
  private final double[] keyEntry;
  private final int[] keyEntryStep;
  private final double[] devex;

  DualSimplex(GubBasis basis, List<Column> pool, double tolerance, WorkMeter meter) {
    this.basis = basis;
    this.meter = meter;
    this.tolerance = tolerance;
    candidates = new Column[pool.size()];
    reduced = new double[pool.size()];
    entry = new double[pool.size()];
    inverseRow = new double[basis.size];
    keyEntry = new double[basis.key.length];
    keyEntryStep = new int[basis.key.length];
    devex = new double[basis.size];
    Arrays.fill(devex, 1);
    Arrays.setAll(keyEntry, type -> basis.key[type].cost - basis.key[type].dot(basis.dual));
    for (Column column : pool) {
      if (column.position == Column.NONBASIC) {
        double cost = column.cost - column.dot(basis.dual);
        cost -= column.type < 0 ? 0 : keyEntry[column.type];
        // Uneven lifts break the ties on which the method could stall.
        reduced[count] = Math.max(0, cost) + tolerance * (10 + count * 37 % 101);
        candidates[count++] = column;
      }
    }
    meter.spend(25L * pool.size());
  }

  /** Returns whether the basis has become feasible within this many steps. */
  boolean mend(int mostSteps) {
    for (int step = 1; step <= mostSteps; step++) {
      Column leaving = leaving();
      if (leaving == null) {
        return true;
      }
      if (leaving.position == Column.KEY && basis.members[leaving.type] == 0) {
        replaceBannedKey(leaving.type);
        continue;
      }
      int position = leaving.position >= 0 ? leaving.position : basis.demoteKey(leaving.type);
      if (!exchange(position, step)) {
        return false;
      }
    }
    return false;
  }

  private @Nullable Column leaving() {
    Column worst = null;
    double most = 0;
    for (int position = 0; position < basis.size; position++) {
      double fault = fault(basis.basic[position], basis.value[position]);
      if (fault > most * devex[position]) {
        most = fault / devex[position];
        worst = basis.basic[position];
      }
    }
    for (int type = 0; type < basis.key.length; type++) {
      if (basis.members[type] > 0 || basis.vehicles[type] > 0) {
        double fault = fault(basis.key[type], basis.keyValue[type]) / (1 + basis.members[type]);
        if (fault > most) {
          most = fault;
          worst = basis.key[type];
        }
      }
    }
    meter.spend(3L * (basis.size + basis.key.length));
    return worst;
  }

  private static double fault(Column column, double value) {
    if (column.banned) {
      return value * value + FEASIBILITY * FEASIBILITY;
    }
    return value < -FEASIBILITY ? value * value : 0;
  }

  /** The type's best other column keeps the duals feasible. Its pins are never banned. */
  private void replaceBannedKey(int type) {
    int best = -1;
    for (int index = 0; index < count; index++) {
      if (candidates[index].type == type && (best < 0 || reduced[index] < reduced[best])) {
        best = index;
      }
    }
    double shift = reduced[best];
    for (int index = 0; index < count; index++) {
      reduced[index] -= candidates[index].type == type ? shift : 0;
    }
    Column entering = candidates[best];
    basis.findImage(entering);
    basis.move(entering, basis.vehicles[type]);
    basis.replaceKey(entering);
    basis.keyValue[type] = basis.vehicles[type];
    remove(best);
    meter.spend(3L * count);
  }

  private boolean exchange(int position, int step) {
    double sign = basis.value[position] < 0 ? -1 : 1;
    int chosen = entering(position, sign, step);
    if (chosen < 0) {
      return false;
    }
    double length = Math.max(0, reduced[chosen]) / entry[chosen];
    for (int index = 0; index < count; index++) {
      reduced[index] -= length * entry[index];
    }
    Column entering = candidates[chosen];
    Column leaving = basis.basic[position];
    basis.findImage(entering);
    double pivot = basis.image[position];
    if (pivot * sign < SMALLEST_PIVOT / 2) {
      return false;
    }
    double weight = devex[position] / (pivot * pivot);
    for (int other = 0; other < basis.size; other++) {
      devex[other] = Math.max(devex[other], basis.image[other] * basis.image[other] * weight);
    }
    devex[position] = Math.max(1, weight);
    double newValue = basis.value[position] / pivot;
    basis.move(entering, newValue);
    basis.pivot(entering, position, newValue, 0);
    if (leaving.banned) {
      remove(chosen);
    } else {
      candidates[chosen] = leaving;
      reduced[chosen] = length;
    }
    return true;
  }

  /** Harris's ratio test along the pivot row; -1 if no column can enter. */
  private int entering(int position, double sign, int step) {
    basis.findRow(position, inverseRow);
    double longest = Double.POSITIVE_INFINITY;
    long entries = 0;
    for (int index = 0; index < count; index++) {
      Column column = candidates[index];
      double value = sign * (column.dot(inverseRow) - keyEntry(column.type, step));
      entry[index] = value;
      entries += column.rows.length;
      double slack = (reduced[index] > 0 ? reduced[index] : 0) + tolerance;
      if (value > SMALLEST_PIVOT && slack < longest * value) {
        longest = slack / value;
      }
    }
    int chosen = -1;
    double largest = SMALLEST_PIVOT;
    for (int index = 0; index < count; index++) {
      if (entry[index] > largest && reduced[index] <= longest * entry[index]) {
        chosen = index;
        largest = entry[index];
      }
    }
    meter.spend(12L * count + 2 * entries + 6L * basis.size);
    return chosen;
  }

  private double keyEntry(int type, int step) {
    if (type < 0) {
      return 0;
    }
    if (keyEntryStep[type] != step) {
      keyEntryStep[type] = step;
      keyEntry[type] = basis.key[type].dot(inverseRow);
    }
    return keyEntry[type];
  }

  private void remove(int index) {
    candidates[index] = candidates[--count];
    reduced[index] = reduced[count];
  }
}
