package io.fleetplan.solver.math.mip;

import io.fleetplan.solver.math.simplex.DualSimplex;
import io.fleetplan.solver.math.simplex.DualSimplex.Outcome;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.List;

/** A programme's linear relaxation within a domain, its cuts, and what its duals prove. */
final class NodeRelaxation {
  private static final Row DROPPED = new Row.Builder().atMost(Double.POSITIVE_INFINITY);

  final Programme programme;
  final Domain domain;
  final DualSimplex simplex;
  final DualBound proof;

  /** The programme's rows and then the cuts, numbered as in the simplex. */
  private final List<Row> rows;

  private final WorkMeter meter;
  private double[] duals;
  private boolean ignoresCutoff;
  private boolean solved;
  private double bound;

  NodeRelaxation(Programme programme, WorkMeter meter) {
    this.programme = programme;
    this.meter = meter;
    domain = new Domain(programme, meter);
    simplex = new DualSimplex(programme.cost, programme.lower, programme.upper, meter);
    proof = new DualBound(programme, meter);
    rows = new ArrayList<>(programme.rows);
    rows.forEach(simplex::addRow);
    duals = new double[rows.size()];
  }

  /**
   * Works on the relaxation, and says whether it has a {@link #bound}.
   *
   * @param enough a bound above this is as good as any
   */
  boolean solve(double enough, long work) {
    domain.passTo(simplex);
    double margin = 1e-6 * (Math.abs(enough) + Math.abs(programme.offset));
    double cutoff = ignoresCutoff ? Double.POSITIVE_INFINITY : enough - programme.offset + margin;
    Outcome outcome = simplex.solve(cutoff, work);
    if (outcome == Outcome.UNFINISHED) {
      return false;
    }
    solved = outcome == Outcome.OPTIMAL;
    if (outcome == Outcome.INFEASIBLE) {
      simplex.ray(duals);
      if (proof.refutes(rows, duals, domain)) {
        bound = Double.POSITIVE_INFINITY;
        ignoresCutoff = false;
        return true;
      }
    }
    bound = boundByDuals(false);
    if (bound <= enough && estimate() >= enough - 2 * margin - 1e-6) {
      // What the perturbed costs lose may be all that is missing.
      bound = Math.max(bound, boundByDuals(true));
    }
    ignoresCutoff = outcome == Outcome.CUT_OFF && bound <= enough;
    return !ignoresCutoff;
  }

  /** Safe at any time, even in the middle of a solve. */
  double boundByDuals(boolean precise) {
    simplex.duals(duals, precise);
    return proof.of(rows, duals, domain);
  }

  /** With no duals, and so with no error where all that is left costs nothing. */
  double boundByCosts() {
    return proof.of(List.of(), duals, domain);
  }

  /** Safe against rounding. */
  double bound() {
    return bound;
  }

  /** Whether the simplex's values are those of an optimum. */
  boolean isSolved() {
    return solved;
  }

  double estimate() {
    return simplex.objective() + programme.offset;
  }

  /** How far an integer column's value is from a whole number; zero for the others. */
  double fractionality(int column) {
    double value = simplex.value(column);
    double distance = Math.abs(value - Math.rint(value));
    return distance > 1e-6 && programme.isInteger(column) && !domain.isFixed(column) ? distance : 0;
  }

  /** One round of cuts at the root. Says whether it found any. */
  boolean addCuts() {
    dropSlackCuts();
    int before = rows.size();
    for (int at = 0; at < programme.rows.size(); at++) {
      Row row = rows.get(at);
      if (hasSizes(row) && (simplex.isTight(at) || Double.isFinite(row.lower))) {
        Row cut = new RoundingCuts(row, this, meter).best();
        if (cut != null) {
          rows.add(cut);
          simplex.addRow(cut);
        }
      }
    }
    duals = new double[rows.size()];
    return rows.size() > before;
  }

  /** Rounding gains nothing from a row of ones, or from a link. */
  private static boolean hasSizes(Row row) {
    boolean sizes = false;
    for (double value : row.values) {
      sizes |= value != 1;
    }
    return sizes && (row.values.length > 2 || row.upper != 0);
  }

  void dropSlackCuts() {
    for (int row = programme.rows.size(); row < rows.size(); row++) {
      if (rows.get(row).columns.length > 0 && !simplex.isTight(row)) {
        simplex.dropRow(row);
        rows.set(row, DROPPED);
      }
    }
  }
}
