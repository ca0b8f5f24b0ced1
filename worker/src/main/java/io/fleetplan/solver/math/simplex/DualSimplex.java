package io.fleetplan.solver.math.simplex;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The dual simplex with bounds, Devex pricing and perturbed costs. Every column has two finite
 * bounds, so any basis can be made dual feasible: bounds may change and rows come and go between
 * solves. Nothing that it says is proved; its users check its duals and rays.
 */
public final class DualSimplex {
  static final double PRIMAL_TOLERANCE = 1e-7;

  /** Keeps the inverse to 18 MB. */
  public static final int LARGEST_KERNEL = 1500;

  private static final double PERTURBATION = 1e-7;
  private static final int PIVOTS_BETWEEN_REFRESHES = 150;
  private static final int PIVOTS_BETWEEN_INVERSIONS = 5000;

  public enum Outcome {
    OPTIMAL,
    INFEASIBLE,
    /** The objective has passed the cutoff. */
    CUT_OFF,
    /** The work ran out; another call goes on. */
    UNFINISHED,
    /** The basis grew too large, or the numbers defeated it. The duals may still be of use. */
    FAILED
  }

  private final Tableau tableau;
  private final Kernel kernel;
  private final RatioTest test;
  private final WorkMeter meter;
  private final int columns;
  private final double[] trueCost;
  private final double costUnit;
  private double[] devex;
  private int leaving;
  private long pivots;
  private long pivotsOfSolve;
  private int mishaps;

  public DualSimplex(double[] cost, double[] lower, double[] upper, WorkMeter meter) {
    this.meter = meter;
    columns = cost.length;
    costUnit = typicalSize(cost);
    trueCost = new double[columns];
    double[] perturbed = new double[columns];
    SplittableRandom random = new SplittableRandom(columns);
    for (int column = 0; column < columns; column++) {
      trueCost[column] = cost[column] / costUnit;
      double size = Math.min(4, 0.25 + Math.abs(trueCost[column]));
      double range = Math.max(1, (upper[column] - lower[column]) / 100);
      perturbed[column] =
          trueCost[column] + PERTURBATION * size * (1 + random.nextDouble()) / range;
    }
    tableau = new Tableau(perturbed, lower, upper, meter);
    kernel = tableau.kernel;
    test = new RatioTest(tableau);
    devex = new double[0];
    meter.spend(1000 + 40L * columns);
  }

  /** A power of two near the geometric mean. */
  private static double typicalSize(double[] costs) {
    long exponents = 0;
    int count = 0;
    for (double cost : costs) {
      exponents += cost == 0 ? 0 : Math.getExponent(cost);
      count += cost == 0 ? 0 : 1;
    }
    return Math.scalb(1.0, (int) (exponents / Math.max(1, count)));
  }

  /** Rows are numbered as they are added. */
  public void addRow(Row row) {
    tableau.addRow(row);
  }

  public boolean isTight(int row) {
    return tableau.side[columns + row] != 0;
  }

  /** Takes out a row that is not tight. The others keep their numbers. */
  public void dropRow(int row) {
    meter.spend(20 + 10L * tableau.matrix.rowColumns[row].length);
    tableau.matrix.clear(row);
    tableau.lower[columns + row] = Double.NEGATIVE_INFINITY;
    tableau.upper[columns + row] = Double.POSITIVE_INFINITY;
  }

  public void setBounds(int column, double lower, double upper) {
    tableau.lower[column] = lower;
    tableau.upper[column] = upper;
    if (tableau.side[column] != 0) {
      double reduced = tableau.reduced[column];
      tableau.rest(column, Math.abs(reduced) < 1e-9 ? tableau.side[column] : reduced > 0 ? 1 : -1);
    }
  }

  public double value(int column) {
    return tableau.value[column];
  }

  public boolean isBasic(int column) {
    return tableau.side[column] == 0;
  }

  public double objective() {
    return tableau.objective * costUnit;
  }

  public Outcome solve(double cutoff, long work) {
    long begun = meter.spent();
    if (devex.length < tableau.value.length) {
      devex = new double[tableau.value.length];
      Arrays.fill(devex, 1);
    }
    tableau.settle();
    Outcome outcome = null;
    while (outcome == null) {
      outcome = iterate(cutoff);
      meter.spend(200 + test.entries * 3 / 2);
      test.entries = 0;
      tableau.account();
      if (outcome == null && meter.spent() - begun >= work) {
        return Outcome.UNFINISHED;
      }
    }
    pivotsOfSolve = 0;
    mishaps = 0;
    return outcome;
  }

  private @Nullable Outcome iterate(double cutoff) {
    if (!Double.isFinite(tableau.objective)) {
      Arrays.fill(tableau.value, 0);
      tableau.startAgain();
      tableau.refresh();
      return Outcome.FAILED;
    }
    leaving = mostInfeasible();
    if (leaving < 0) {
      return Outcome.OPTIMAL;
    }
    if (objective() > cutoff) {
      return Outcome.CUT_OFF;
    }
    if (mishaps > 3 || ++pivotsOfSolve > 200 + 20L * tableau.variables()) {
      return Outcome.FAILED;
    }
    tableau.reserve();
    boolean rises = tableau.value[leaving] < tableau.lower[leaving];
    double target = rises ? tableau.lower[leaving] : tableau.upper[leaving];
    test.load(leaving);
    int entering = test.choose(target - tableau.value[leaving]);
    if (entering < 0) {
      return Outcome.INFEASIBLE;
    }
    if (leaving >= columns && entering < columns && kernel.size >= LARGEST_KERNEL) {
      return Outcome.FAILED;
    }
    pivot(entering, rises, target);
    return null;
  }

  private int mostInfeasible() {
    double[] value = tableau.value;
    double[] lower = tableau.lower;
    double[] upper = tableau.upper;
    int best = -1;
    double most = 0;
    for (int at = -kernel.size, rows = tableau.matrix.rowCount; at < rows; at++) {
      int variable = at < 0 ? kernel.columnAt[~at] : columns + at;
      double below = lower[variable] - value[variable];
      double above = value[variable] - upper[variable];
      if (below > PRIMAL_TOLERANCE || above > PRIMAL_TOLERANCE) {
        double out = below > above ? below : above;
        if (out * out > most * devex[variable]
            && tableau.side[variable] == 0
            && out > 1e-12 * Math.abs(value[variable])) {
          most = out * out / devex[variable];
          best = variable;
        }
      }
    }
    test.entries += kernel.size + tableau.matrix.rowCount;
    return best;
  }

  private void pivot(int entering, boolean rises, double target) {
    if (test.flips > 0) {
      for (int index = 0; index < test.flips; index++) {
        tableau.rest(test.candidates[index], -tableau.side[test.candidates[index]]);
      }
      tableau.settle();
    }
    double[] move = tableau.move;
    if (entering < columns) {
      kernel.moveFor(tableau.matrix, entering, move);
    } else {
      Arrays.fill(move, 0, kernel.size, 0);
      kernel.addColumn(move, 1, kernel.placeOfRow[entering - columns]);
    }
    double slope = test.slope[entering];
    stepPrimal(entering, (target - tableau.value[leaving]) / slope, slope);
    double error = Math.abs(tableau.value[leaving] - target);
    stepDual(entering, slope);
    updateKernel(entering, slope);
    tableau.side[entering] = 0;
    tableau.rest(leaving, rises ? 1 : -1);
    if (!(error <= 1e-6 * (1 + Math.abs(target)))) {
      mishaps++;
      tableau.reinvert();
    } else if (++pivots % PIVOTS_BETWEEN_INVERSIONS == 0) {
      tableau.reinvert();
    } else if (pivots % PIVOTS_BETWEEN_REFRESHES == 0) {
      tableau.refresh();
      Arrays.fill(devex, 1);
    }
  }

  /** Devex weights are kept up for the columns alone; a row's would take a pass over the rows. */
  private void stepPrimal(int entering, double step, double slope) {
    double weight = devex[leaving] / (slope * slope);
    devex[entering] = Math.max(1, weight);
    for (int place = 0; place < kernel.size; place++) {
      double move = tableau.move[place];
      if (Math.abs(move) > Tableau.NEGLIGIBLE) {
        int column = kernel.columnAt[place];
        tableau.shift(column, step * move);
        devex[column] = Math.max(devex[column], weight * move * move);
      }
    }
    if (entering < columns) {
      tableau.shift(entering, step);
    }
  }

  private void stepDual(int entering, double slope) {
    double[] reduced = tableau.reduced;
    double step = reduced[entering] * tableau.side[entering] > 0 ? reduced[entering] / slope : 0;
    for (int index = 0; index < test.size; index++) {
      int variable = test.support[index];
      reduced[variable] -= step * test.slope[variable];
    }
    reduced[entering] = 0;
    reduced[leaving] = step;
    test.entries += test.size + 2L * kernel.size;
  }

  private void updateKernel(int entering, double slope) {
    double[] move = tableau.move;
    if (leaving < columns && entering < columns) {
      kernel.replaceColumn(kernel.placeOfColumn[leaving], entering, move);
    } else if (leaving < columns) {
      kernel.shrink(kernel.placeOfColumn[leaving], kernel.placeOfRow[entering - columns], move);
    } else if (entering < columns) {
      kernel.grow(leaving - columns, entering, move, tableau.weights, slope);
    } else {
      int place = kernel.placeOfRow[entering - columns];
      kernel.replaceRow(place, leaving - columns, move, tableau.weights);
    }
  }

  /**
   * Writes the rows' duals: positive where a row is held at its lower bound.
   *
   * @param precise whether they are for the costs as given, which takes as long as a few pivots
   */
  public void duals(double[] byRow, boolean precise) {
    int rows = tableau.matrix.rowCount;
    System.arraycopy(tableau.reduced, columns, byRow, 0, rows);
    for (int pass = 0; precise && pass < 2; pass++) {
      tableau.correctDuals(trueCost, byRow);
    }
    for (int place = 0; place < kernel.size; place++) {
      int row = kernel.rowAt[place];
      byRow[row] *= tableau.matrix.rowScale[row] * costUnit;
    }
    tableau.account();
  }

  /** After {@link Outcome#INFEASIBLE}, writes duals along which the bound seems to have no end. */
  public void ray(double[] byRow) {
    double sign = tableau.value[leaving] < tableau.lower[leaving] ? -1 : 1;
    Arrays.fill(byRow, 0, tableau.matrix.rowCount, 0);
    for (int place = 0; place < kernel.size; place++) {
      int row = kernel.rowAt[place];
      byRow[row] = sign * tableau.weights[place] * tableau.matrix.rowScale[row];
    }
    if (leaving >= columns) {
      byRow[leaving - columns] = -sign * tableau.matrix.rowScale[leaving - columns];
    }
    meter.spend(tableau.matrix.rowCount / 4 + 2L * kernel.size);
  }
}
