package io.fleetplan.benchmark.solver.peers;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Column;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Row;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Term;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** CP-SAT, with each row and fractional column scaled to whole numbers by a power of ten. */
final class CpSat {
  /** With fewer workers CP-SAT leaves out the strategies that find its best plans. */
  private static final int WORKERS = 8;

  private CpSat() {}

  /** Returns whether CP-SAT proved its answer. */
  static boolean solve(IntegerModel model, Reporter reporter) {
    Loader.loadNativeLibraries();
    CpModel scaled = new CpModel();
    List<Column> columns = model.columns();
    IntVar[] variables =
        columns.stream().map(column -> variable(scaled, column)).toArray(IntVar[]::new);
    for (Row row : model.rows()) {
      int decimals = decimals(row.terms(), columns);
      scaled.addLinearConstraint(
          sum(row.terms(), decimals, columns, variables),
          whole(row.least(), decimals, RoundingMode.CEILING),
          whole(row.most(), decimals, RoundingMode.FLOOR));
    }
    List<Term> costs =
        IntStream.range(0, columns.size())
            .mapToObj(column -> new Term(column, columns.get(column).cost()))
            .toList();
    scaled.minimize(sum(costs, decimals(costs, columns), columns, variables));
    for (int column : model.startedColumns()) {
      scaled.addHint(variables[column], columns.get(column).start());
    }
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(WORKERS);
    CpSolverSolutionCallback listener =
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            reporter.found(column -> (double) value(variables[column]));
          }
        };
    reporter.start(solver::stopSearch);
    CpSolverStatus status = solver.solve(scaled, listener);
    if (status == CpSolverStatus.MODEL_INVALID) {
      throw new IllegalStateException("CP-SAT refused the model: " + scaled.validate());
    }
    reporter.bounded(solver.bestObjectiveBound() / Math.pow(10, decimals(costs, columns)));
    return status == CpSolverStatus.OPTIMAL || status == CpSolverStatus.INFEASIBLE;
  }

  private static IntVar variable(CpModel model, Column column) {
    return model.newIntVar(
        whole(column.least(), column.decimals(), RoundingMode.CEILING),
        whole(column.most(), column.decimals(), RoundingMode.FLOOR),
        "");
  }

  private static int decimals(List<Term> terms, List<Column> columns) {
    return terms.stream()
        .mapToInt(
            term ->
                IntegerModel.decimals(DoubleStream.of(term.weight()))
                    + columns.get(term.column()).decimals())
        .reduce(0, Math::max);
  }

  private static LinearExpr sum(
      List<Term> terms, int decimals, List<Column> columns, IntVar[] variables) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    for (Term term : terms) {
      int shift = decimals - columns.get(term.column()).decimals();
      sum.addTerm(variables[term.column()], whole(term.weight(), shift, RoundingMode.UNNECESSARY));
    }
    return sum.build();
  }

  private static long whole(double value, int decimals, RoundingMode rounding) {
    if (Math.abs(value) >= IntegerModel.NO_LIMIT) {
      return value < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
    }
    return BigDecimal.valueOf(value)
        .movePointRight(decimals)
        .setScale(0, rounding)
        .longValueExact();
  }
}
