package io.fleetplan.solver.math.simplex;

/**
 * The pivot row of a leaving variable, and the choice of the entering one: a long step that flips
 * bounds while the leaving variable is still out of its own, with Harris's tolerance.
 */
final class RatioTest {
  private static final double DUAL_TOLERANCE = 1e-9;
  private static final double LEAST_PIVOT = 1e-8;

  /** By variable: how the leaving one changes with it. It is zero outside {@link #support}. */
  double[] slope = new double[0];

  int[] support = new int[0];
  int size;

  /** The first {@link #flips} of these go to their other bound. */
  int[] candidates = new int[0];

  int flips;
  long entries;

  private final Tableau tableau;
  private double[] ratio = new double[0];
  private double[] steepness = new double[0];

  RatioTest(Tableau tableau) {
    this.tableau = tableau;
  }

  /** Leaves in the tableau's weights how the variable changes with each tight row. */
  void load(int leaving) {
    for (int index = 0; index < size; index++) {
      slope[support[index]] = 0;
    }
    size = 0;
    if (slope.length < tableau.value.length) {
      slope = new double[tableau.value.length];
      support = new int[slope.length + 1];
      candidates = new int[slope.length];
      ratio = new double[slope.length];
      steepness = new double[slope.length];
    }
    Kernel kernel = tableau.kernel;
    double[] weights = tableau.weights;
    if (leaving < tableau.columns) {
      System.arraycopy(kernel.inverse[kernel.placeOfColumn[leaving]], 0, weights, 0, kernel.size);
    } else {
      kernel.weightsFor(tableau.matrix, leaving - tableau.columns, weights);
      addRow(leaving - tableau.columns, 1);
    }
    for (int place = 0; place < kernel.size; place++) {
      if (Math.abs(weights[place]) > Tableau.NEGLIGIBLE) {
        int row = kernel.rowAt[place];
        addRow(row, -weights[place]);
        slope[tableau.columns + row] = weights[place];
        support[size++] = tableau.columns + row;
      } else {
        weights[place] = 0;
      }
    }
    entries += kernel.size;
  }

  private void addRow(int row, double factor) {
    int[] columns = tableau.matrix.rowColumns[row];
    double[] values = tableau.matrix.rowValues[row];
    int count = size;
    for (int index = 0; index < columns.length; index++) {
      int column = columns[index];
      double before = slope[column];
      support[count] = column;
      count += Double.doubleToRawLongBits(before) == 0 ? 1 : 0;
      // A sum that cancels stays marked as listed.
      slope[column] = before + factor * values[index] + 1e-200;
    }
    size = count;
    entries += columns.length + 6;
  }

  /**
   * The entering variable; negative if none can bring the leaving one to its bound.
   *
   * @param lack how far the leaving variable must rise, or fall if it is negative
   */
  int choose(double lack) {
    int count = gather(Math.signum(lack));
    double left = Math.abs(lack);
    flips = 0;
    while (flips < count) {
      double reach = Double.POSITIVE_INFINITY;
      for (int index = flips; index < count; index++) {
        double each = ratio[index] + DUAL_TOLERANCE / steepness[index];
        reach = each < reach ? each : reach;
      }
      int end = flips;
      int steepest = flips;
      for (int index = flips; index < count; index++) {
        if (ratio[index] <= reach) {
          swap(index, end);
          int variable = candidates[end];
          left -= steepness[end] * (tableau.upper[variable] - tableau.lower[variable]);
          steepest = steepness[end] > steepness[steepest] ? end : steepest;
          end++;
        }
      }
      entries += 2L * (count - flips);
      if (!(left > DualSimplex.PRIMAL_TOLERANCE) || end == flips) {
        return candidates[steepest];
      }
      flips = end;
    }
    return -1;
  }

  private int gather(double direction) {
    int count = 0;
    byte[] side = tableau.side;
    for (int index = 0; index < size; index++) {
      int variable = support[index];
      double helps = slope[variable] * direction * side[variable];
      if (helps > LEAST_PIVOT && tableau.lower[variable] < tableau.upper[variable]) {
        double cost = tableau.reduced[variable] * side[variable];
        candidates[count] = variable;
        steepness[count] = helps;
        ratio[count++] = cost > 0 ? cost / helps : 0;
      }
    }
    entries += 3L * size;
    return count;
  }

  private void swap(int one, int other) {
    int variable = candidates[one];
    candidates[one] = candidates[other];
    candidates[other] = variable;
    double held = ratio[one];
    ratio[one] = ratio[other];
    ratio[other] = held;
    held = steepness[one];
    steepness[one] = steepness[other];
    steepness[other] = held;
  }
}
