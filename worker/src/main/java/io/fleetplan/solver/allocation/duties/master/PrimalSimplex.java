package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.solver.search.WorkMeter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Primal simplex steps on a {@link GubBasis}, with partial pricing and Harris's ratio test. */
final class PrimalSimplex {
  private static final double SMALLEST_PIVOT = 1e-7;
  private static final double FEASIBILITY = 1e-9;

  private final GubBasis basis;
  private final List<Column> pool;
  private final WorkMeter meter;

  /** By type: the dual of its row, and the step for which that was worked out. */
  private final double[] typeDual;

  private final long[] typeDualStep;

  /** By type: how fast its key falls as the entering column rises. Zero between steps. */
  private final double[] keyFall;

  private long step;
  private int cursor;
  private double reducedCost;

  PrimalSimplex(GubBasis basis, List<Column> pool, WorkMeter meter) {
    this.basis = basis;
    this.pool = pool;
    this.meter = meter;
    typeDual = new double[basis.key.length];
    typeDualStep = new long[typeDual.length];
    keyFall = new double[typeDual.length];
  }

  /** Returns whether the basis has become optimal within this many steps. */
  boolean optimize(double tolerance, int mostSteps) {
    for (int done = 0; done < mostSteps; done++) {
      step++;
      Column entering = entering(tolerance);
      if (entering == null || !enter(entering)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Column entering(double tolerance) {
    Column best = null;
    double steepest = 0;
    int size = pool.size();
    int enough = 20 + basis.size;
    int seen = 0;
    long entries = 0;
    for (; seen < size && (best == null || seen < enough); seen++) {
      cursor = cursor + 1 < size ? cursor + 1 : 0;
      Column column = pool.get(cursor);
      if (column.position == Column.NONBASIC) {
        double reduced = column.cost - column.dot(basis.dual) - typeDual(column.type);
        entries += column.rows.length;
        if (reduced < -tolerance && reduced * column.weight < steepest) {
          best = column;
          steepest = reduced * column.weight;
          reducedCost = reduced;
        }
      }
    }
    meter.spend(8L * seen + 2 * entries);
    return best;
  }

  private double typeDual(int type) {
    if (type < 0) {
      return 0;
    }
    if (typeDualStep[type] != step) {
      typeDualStep[type] = step;
      typeDual[type] = basis.key[type].cost - basis.key[type].dot(basis.dual);
    }
    return typeDual[type];
  }

  /** False if nothing blocks the column, which only rounding can bring about. */
  private boolean enter(Column entering) {
    basis.findImage(entering);
    Column leaving = leaving(entering);
    meter.spend(8L * basis.size);
    if (leaving == null) {
      return false;
    }
    if (leaving.position == Column.KEY) {
      if (basis.members[leaving.type] == 0) {
        basis.move(entering, basis.keyValue[leaving.type]);
        basis.replaceKey(entering);
        basis.keyValue[entering.type] = basis.vehicles[entering.type];
        return true;
      }
      basis.demoteKey(leaving.type);
      basis.findImage(entering);
    }
    int position = leaving.position;
    double length = Math.max(0, basis.value[position] / basis.image[position]);
    basis.move(entering, length);
    basis.pivot(entering, position, length, reducedCost);
    return true;
  }

  private @Nullable Column leaving(Column entering) {
    double[] image = basis.image;
    double longest = Double.POSITIVE_INFINITY;
    for (int position = 0; position < basis.size; position++) {
      if (image[position] != 0) {
        longest = shorter(longest, basis.value[position], image[position]);
        int type = basis.basic[position].type;
        if (type >= 0) {
          keyFall[type] -= image[position];
        }
      }
    }
    if (entering.type >= 0) {
      keyFall[entering.type] += 1;
    }
    // One more turn than there are positions, for the entering column's own type.
    for (int position = 0; position <= basis.size; position++) {
      int type = position < basis.size ? basis.basic[position].type : entering.type;
      longest = type < 0 ? longest : shorter(longest, basis.keyValue[type], keyFall[type]);
    }
    Column leaving = null;
    double largest = SMALLEST_PIVOT;
    for (int position = 0; position <= basis.size; position++) {
      Column column = position < basis.size ? basis.basic[position] : entering;
      if (position < basis.size
          && image[position] > largest
          && basis.value[position] <= longest * image[position]) {
        leaving = column;
        largest = image[position];
      }
      if (column.type >= 0) {
        double fall = keyFall[column.type];
        keyFall[column.type] = 0;
        if (fall > largest && basis.keyValue[column.type] <= longest * fall) {
          leaving = basis.key[column.type];
          largest = fall;
        }
      }
    }
    return leaving;
  }

  private static double shorter(double longest, double value, double fall) {
    double slack = (value > 0 ? value : 0) + FEASIBILITY;
    return fall > SMALLEST_PIVOT && slack < longest * fall ? slack / fall : longest;
  }
}
