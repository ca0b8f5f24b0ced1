package io.fleetplan.benchmark.solver.peers;

import java.util.List;
import java.util.stream.IntStream;

/** Minimise the columns' cost over whole numbers, within the limits of the columns and rows. */
record IntegerModel(List<Column> columns, List<Row> rows) {
  /** Stands for a row's missing limit, and is HiGHS's threshold for infinity. */
  static final double NO_LIMIT = 1e20;

  /**
   * One unknown.
   *
   * @param line the line whose trips it counts, or {@link #NO_LINE}
   * @param start its value in the plan in force; at 0 the solver is left to complete that plan
   */
  record Column(int least, int most, double cost, int line, int start) {
    static final int NO_LINE = -1;
  }

  record Row(double least, double most, List<Term> terms) {}

  record Term(int column, double weight) {}

  int[] startedColumns() {
    return IntStream.range(0, columns.size()).filter(c -> columns.get(c).start() > 0).toArray();
  }

  /** The values of {@link #startedColumns}. */
  double[] startValues() {
    return columns.stream().mapToDouble(Column::start).filter(start -> start > 0).toArray();
  }
}
