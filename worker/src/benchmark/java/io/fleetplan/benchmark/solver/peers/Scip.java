package io.fleetplan.benchmark.solver.peers;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolver.ResultStatus;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Column;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Row;
import java.util.Arrays;

/** SCIP through OR-Tools, which shows only its last plan. */
final class Scip {
  /** SCIP times itself by the processor, and takes a start that leaves most columns open. */
  private static final String SETTINGS =
      "timing/clocktype = 1\nheuristics/completesol/maxunknownrate = 1";

  private Scip() {}

  /** Returns whether SCIP proved its answer. */
  static boolean solve(IntegerModel model, double seconds, Reporter reporter) {
    Loader.loadNativeLibraries();
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPVariable[] variables = new MPVariable[model.columns().size()];
    for (int index = 0; index < variables.length; index++) {
      Column column = model.columns().get(index);
      variables[index] = solver.makeVar(column.least(), column.most(), column.whole(), "");
      solver.objective().setCoefficient(variables[index], column.cost());
    }
    for (Row row : model.rows()) {
      MPConstraint constraint = solver.makeConstraint(row.least(), row.most());
      row.terms()
          .forEach(term -> constraint.setCoefficient(variables[term.column()], term.weight()));
    }
    MPVariable[] started =
        Arrays.stream(model.startedColumns())
            .mapToObj(column -> variables[column])
            .toArray(MPVariable[]::new);
    if (started.length > 0) {
      solver.setHint(started, model.startValues());
    }
    if (!solver.setSolverSpecificParametersAsString(SETTINGS)) {
      throw new IllegalStateException("SCIP refused its settings");
    }
    MPSolverParameters parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    solver.setTimeLimit((long) Math.ceil(1000 * seconds));
    reporter.start(() -> {});
    ResultStatus status = solver.solve(parameters);
    if (status == ResultStatus.OPTIMAL || status == ResultStatus.FEASIBLE) {
      reporter.found(column -> variables[column].solutionValue());
      reporter.bounded(solver.objective().bestBound());
    }
    solver.delete();
    return status == ResultStatus.OPTIMAL || status == ResultStatus.INFEASIBLE;
  }
}
