package io.fleetplan.benchmark.solver.peers;

import com.sun.jna.Pointer;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Column;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Row;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Term;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One model in HiGHS. */
final class Highs implements AutoCloseable {
  private static final HighsLibrary LIBRARY = HighsLibrary.load();

  /** The core has the pairs of least reduced cost: this many a line on average. */
  private static final int CORE_PAIRS_A_LINE = 4;

  private static final int LEAST_CORE_PAIRS_A_LINE = 2;

  private final Pointer highs = LIBRARY.create();
  private final IntegerModel model;
  private final double[] values;
  private final double[] reducedCosts;
  private volatile boolean timeIsUp;

  /** Returns whether HiGHS proved its answer. */
  static boolean solve(IntegerModel model, Reporter reporter) {
    try (Highs whole = new Highs(model)) {
      reporter.start(() -> whole.timeIsUp = true);
      boolean proved = whole.search(reporter);
      double[] bound = {Double.NEGATIVE_INFINITY};
      LIBRARY.getDoubleInfoValue(whole.highs, "mip_dual_bound", bound);
      reporter.bounded(bound[0]);
      return proved;
    }
  }

  /** The relaxation counts against the time. A proof on the core proves nothing. */
  static void solveCore(IntegerModel model, Reporter reporter) {
    try (Highs relaxed = new Highs(model);
        Highs core = new Highs(model)) {
      check(LIBRARY.clearIntegrality(relaxed.highs));
      reporter.start(() -> core.timeIsUp = true);
      if (relaxed.run() == HighsLibrary.OPTIMAL && relaxed.fetchSolution()) {
        for (int column : relaxed.pairsOutsideTheCore()) {
          check(LIBRARY.changeColBounds(core.highs, column, 0, 0));
        }
        core.search(reporter);
      }
    }
  }

  private Highs(IntegerModel model) {
    this.model = model;
    List<Column> columns = model.columns();
    List<Row> rows = model.rows();
    values = new double[columns.size()];
    reducedCosts = new double[columns.size()];
    set("output_flag", "false");
    set("threads", "1");
    set("mip_rel_gap", "0");
    List<Term> terms = new ArrayList<>();
    int[] rowStarts = new int[rows.size()];
    for (int row = 0; row < rows.size(); row++) {
      rowStarts[row] = terms.size();
      terms.addAll(rows.get(row).terms());
    }
    check(
        LIBRARY.passMip(
            highs,
            columns.size(),
            rows.size(),
            terms.size(),
            HighsLibrary.ROW_WISE,
            HighsLibrary.MINIMISE,
            0,
            columns.stream().mapToDouble(Column::cost).toArray(),
            columns.stream().mapToDouble(Column::least).toArray(),
            columns.stream().mapToDouble(Column::most).toArray(),
            rows.stream().mapToDouble(Row::least).toArray(),
            rows.stream().mapToDouble(Row::most).toArray(),
            rowStarts,
            terms.stream().mapToInt(Term::column).toArray(),
            terms.stream().mapToDouble(Term::weight).toArray(),
            columns.stream().mapToInt(column -> column.whole() ? 1 : 0).toArray()));
  }

  private boolean search(Reporter reporter) {
    int[] started = model.startedColumns();
    if (started.length > 0) {
      // A start that HiGHS refuses only leaves it without one.
      LIBRARY.setSparseSolution(highs, started.length, started, model.startValues());
    }
    HighsLibrary.Listener listener =
        (event, message, output, input, context) -> {
          if (event == HighsLibrary.ON_CHANCE_TO_STOP) {
            // The input's first field is user_interrupt.
            input.setInt(0, timeIsUp ? 1 : 0);
            return;
          }
          double[] found =
              LIBRARY
                  .getCallbackDataOutItem(output, "mip_solution")
                  .getDoubleArray(0, values.length);
          reporter.found(column -> found[column]);
        };
    check(LIBRARY.setCallback(highs, listener, null));
    check(LIBRARY.startCallback(highs, HighsLibrary.ON_BETTER_SOLUTION));
    check(LIBRARY.startCallback(highs, HighsLibrary.ON_CHANCE_TO_STOP));
    int status;
    try {
      status = run();
    } finally {
      // JNA frees a callback that Java no longer refers to.
      Reference.reachabilityFence(listener);
    }
    if (fetchSolution()) {
      reporter.found(column -> values[column]);
    }
    return status == HighsLibrary.OPTIMAL || status == HighsLibrary.INFEASIBLE;
  }

  private int run() {
    LIBRARY.run(highs);
    return LIBRARY.getModelStatus(highs);
  }

  private boolean fetchSolution() {
    int[] status = new int[1];
    LIBRARY.getIntInfoValue(highs, "primal_solution_status", status);
    if (status[0] != HighsLibrary.FEASIBLE_SOLUTION) {
      return false;
    }
    int rows = model.rows().size();
    check(LIBRARY.getSolution(highs, values, reducedCosts, new double[rows], new double[rows]));
    return true;
  }

  /** Pairs that the relaxation or the plan in force uses always stay. */
  private List<Integer> pairsOutsideTheCore() {
    List<Column> columns = model.columns();
    List<Integer> pairs =
        IntStream.range(0, columns.size())
            .filter(pair -> columns.get(pair).line() != Column.NO_LINE)
            .filter(pair -> columns.get(pair).most() > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(pair -> reducedCosts[pair]))
            .toList();
    long lines = pairs.stream().map(pair -> columns.get(pair).line()).distinct().count();
    Map<Integer, Integer> seenByLine = new HashMap<>();
    List<Integer> outside = new ArrayList<>();
    for (int rank = 0; rank < pairs.size(); rank++) {
      int pair = pairs.get(rank);
      int rankInLine = seenByLine.merge(columns.get(pair).line(), 1, Integer::sum);
      boolean promising = rank < CORE_PAIRS_A_LINE * lines || rankInLine <= LEAST_CORE_PAIRS_A_LINE;
      if (!promising && values[pair] < 1e-6 && columns.get(pair).start() == 0) {
        outside.add(pair);
      }
    }
    return outside;
  }

  private void set(String option, String value) {
    check(LIBRARY.setStringOptionValue(highs, option, value));
  }

  private static void check(int status) {
    if (status == HighsLibrary.ERROR) {
      throw new IllegalStateException("HiGHS refused a call");
    }
  }

  @Override
  public void close() {
    LIBRARY.destroy(highs);
  }
}
