package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/**
 * Keeps {@code min cx, Ax = b, x >= 0} solved while rows and columns come and go. Each row has a
 * column for lacking and one for having too much, so there always is a solution. Nothing here needs
 * to be exact: bounds are worked out afresh from the duals.
 */
final class Simplex {
  /** Each row asks for up to this much less than it should, which breaks degenerate ties. */
  private static final double PERTURBATION = 1e-6;

  private static final double MOST_MISS = 1e-8;
  private static final int SOLVES_BETWEEN_REFRESHES = 8;
  private static final int MOST_TRIES_TO_MEND = 3;

  final GubBasis basis;
  final List<Column> pool;

  private final WorkMeter meter;
  private final PrimalSimplex primal;
  private double[] perturbations = {};
  private boolean feasible;
  private boolean dualsKnown;
  private int solves;

  Simplex(Column[] keys, int[] vehicles, int expectedRows, WorkMeter meter) {
    this(
        new GubBasis(keys, vehicles, expectedRows, meter),
        new ArrayList<>(Arrays.asList(keys)),
        meter);
    pool.forEach(key -> key.position = Column.KEY);
  }

  private Simplex(GubBasis basis, List<Column> pool, WorkMeter meter) {
    this.basis = basis;
    this.pool = pool;
    this.meter = meter;
    primal = new PrimalSimplex(basis, pool, meter);
  }

  Simplex copy() {
    List<Column> copies = new ArrayList<>(pool.size());
    pool.forEach(column -> copies.add(column.copy()));
    meter.spend(30L * pool.size());
    Simplex copy = new Simplex(basis.copy(copies), copies, meter);
    copy.perturbations = perturbations;
    return copy;
  }

  /** For a row that the pool's columns already have as their last entry. */
  void addRow(double rhs, Column lack, Column surplus, boolean startsLacking) {
    pool.add(lack);
    pool.add(surplus);
    int row = basis.size;
    perturbations = Arrays.copyOf(perturbations, row + 1);
    // From half of it to all, scattered over the rows without a random generator.
    perturbations[row] = PERTURBATION * (0.5 + row * 61 % 127 / 254.0);
    basis.addRow(rhs - perturbations[row], startsLacking ? lack : surplus);
    feasible = false;
    dualsKnown = false;
  }

  /** Drops those of these rows that have a surplus; returns each row's new number, or -1. */
  int[] dropSlackRows(IntPredicate mayGo) {
    int[] newRow = new int[basis.size];
    for (int position = 0; position < basis.size; position++) {
      Column column = basis.basic[position];
      if (column.isUnit() && column.values[0] < 0 && mayGo.test(column.rows[0])) {
        newRow[column.rows[0]] = -1;
      }
    }
    double[] kept = new double[basis.size];
    int count = 0;
    for (int row = 0; row < newRow.length; row++) {
      kept[count] = perturbations[row];
      newRow[row] = newRow[row] < 0 ? -1 : count++;
    }
    if (count < newRow.length) {
      perturbations = kept;
      basis.dropRows(newRow);
      pool.removeIf(column -> column.isUnit() && newRow[column.rows[0]] < 0);
      pool.forEach(column -> column.renumber(newRow));
      meter.spend(50L * pool.size());
      feasible = false;
      dualsKnown = false;
    }
    return newRow;
  }

  /** Takes vehicles that run a column out of the programme. */
  void fix(Column column, int vehicles) {
    column.addTo(basis.rhs, -vehicles);
    basis.vehicles[column.type] -= vehicles;
    feasible = false;
  }

  void ban(Predicate<Column> unwanted) {
    for (Column column : pool) {
      column.banned |= column.type >= 0 && unwanted.test(column);
    }
    dropBanned();
    feasible = false;
    meter.spend(40L * pool.size());
  }

  private void dropBanned() {
    pool.removeIf(column -> column.banned && column.position == Column.NONBASIC);
  }

  void costsChanged() {
    dualsKnown = false;
  }

  /** Returns false if it gave up for now, after more steps than a sound solve takes. */
  boolean solve(double tolerance) {
    int mostSteps = 200 + 20 * basis.size + 2 * basis.key.length;
    if (!feasible || ++solves % SOLVES_BETWEEN_REFRESHES == 0) {
      refresh();
    }
    if (!dualsKnown) {
      basis.findDuals();
    }
    for (int tries = 0; !feasible && tries < MOST_TRIES_TO_MEND; tries++) {
      if (tries > 0) {
        basis.invert(this::lackOf);
        basis.findValues();
        basis.findDuals();
      }
      feasible = new DualSimplex(basis, pool, tolerance, meter).mend(mostSteps);
      dropBanned();
      basis.findDuals();
    }
    boolean optimal = primal.optimize(tolerance, mostSteps);
    dropBanned();
    basis.findDuals();
    dualsKnown = true;
    return optimal;
  }

  private void refresh() {
    if (!(basis.findValues() <= MOST_MISS)) {
      basis.invert(this::lackOf);
      basis.findValues();
      feasible = false;
      dualsKnown = false;
    }
  }

  private Column lackOf(int row) {
    return pool.stream()
        .filter(Column::isUnit)
        .filter(column -> column.rows[0] == row && column.values[0] > 0)
        .findFirst()
        .orElseThrow();
  }

  /** The right-hand side without its perturbation. */
  double rhs(int row) {
    return basis.rhs[row] + perturbations[row];
  }

  /** Drops the dearest of the columns that may go, down to this many. */
  void purge(Predicate<Column> mayGo, int keep) {
    double[] typeDual = new double[basis.key.length];
    Arrays.setAll(typeDual, type -> basis.key[type].cost - basis.key[type].dot(basis.dual));
    double[] reduced = new double[pool.size()];
    int staying = 0;
    for (int index = 0; index < reduced.length; index++) {
      Column column = pool.get(index);
      if (column.position == Column.NONBASIC && mayGo.test(column)) {
        reduced[index] = column.cost - column.dot(basis.dual) - typeDual[column.type];
      } else {
        reduced[index] = Double.NEGATIVE_INFINITY;
        staying++;
      }
    }
    meter.spend(120L * reduced.length);
    if (staying + keep < reduced.length) {
      double[] sorted = reduced.clone();
      Arrays.sort(sorted);
      for (int index = 0; index < reduced.length; index++) {
        pool.get(index).banned |= reduced[index] >= sorted[staying + keep];
      }
      dropBanned();
    }
  }
}
