package io.fleetplan.solver.allocation.rules.mip;

import io.fleetplan.solver.allocation.rules.mip.RoundingCuts.Cut;
import io.fleetplan.solver.math.simplex.DualSimplex;
import io.fleetplan.solver.math.simplex.DualSimplex.Outcome;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A programme's linear relaxation within a domain, its cuts, and what its duals prove. */
final class NodeRelaxation {
  private static final Row DROPPED = new Row.Builder().atMost(Double.POSITIVE_INFINITY);
  private static final int MOST_GOMORY_CUTS = 25;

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
  boolean addCuts(int longestCut) {
    dropSlackCuts();
    RoundingCuts separator = new RoundingCuts(programme, rows, domain, simplex, meter);
    List<Cut> cuts = new ArrayList<>();
    for (int row = 0; row < programme.rows.size(); row++) {
      if (hasSizes(rows.get(row))
          && (simplex.isTight(row) || Double.isFinite(rows.get(row).lower))) {
        keep(separator.fromRow(row), Integer.MAX_VALUE, cuts);
      }
    }
    List<Integer> fractional = new ArrayList<>();
    for (int column = 0; column < programme.size(); column++) {
      if (fractionality(column) > 0.02 && simplex.isBasic(column)) {
        fractional.add(column);
      }
    }
    fractional.sort(Comparator.comparingDouble(column -> -fractionality(column)));
    List<Cut> gomory = new ArrayList<>();
    for (int column : fractional.subList(0, Math.min(fractional.size(), 2 * MOST_GOMORY_CUTS))) {
      simplex.tableauRow(column, duals);
      keep(separator.fromTableau(duals), longestCut, gomory);
    }
    gomory.sort(Comparator.comparingDouble(cut -> -cut.efficacy()));
    cuts.addAll(gomory.subList(0, Math.min(gomory.size(), MOST_GOMORY_CUTS)));
    for (Cut cut : cuts) {
      rows.add(cut.row());
      simplex.addRow(cut.row());
    }
    duals = new double[rows.size()];
    return !cuts.isEmpty();
  }

  /** Rounding gains nothing from a row of ones, or from a link. */
  private static boolean hasSizes(Row row) {
    boolean sizes = false;
    for (double value : row.values) {
      sizes |= value != 1;
    }
    return sizes && (row.values.length > 2 || row.upper != 0);
  }

  private static void keep(@Nullable Cut cut, int longest, List<Cut> cuts) {
    if (cut != null && cut.row().columns.length <= longest) {
      cuts.add(cut);
    }
  }

  void dropSlackCuts() {
    for (int row = programme.rows.size(); row < rows.size(); row++) {
      if (rows.get(row).columns.length > 0 && !simplex.isTight(row)) {
        simplex.dropRow(row);
        rows.set(row, DROPPED);
      }
    }
  }

  /** The programme within the present bounds, with the cuts as rows. */
  Programme rest() {
    return programme.within(
        domain.lower, domain.upper, rows.subList(programme.rows.size(), rows.size()), meter);
  }
}
