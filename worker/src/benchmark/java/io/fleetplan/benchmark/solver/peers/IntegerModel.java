package io.fleetplan.benchmark.solver.peers;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Minimise the columns' cost within the limits of the columns and rows. */
record IntegerModel(List<Column> columns, List<Row> rows) {
  /** Stands for a row's missing limit, and is HiGHS's threshold for infinity. */
  static final double NO_LIMIT = 1e20;

  /**
   * One unknown.
   *
   * @param decimals all that its value can need, for a peer that has only whole numbers
   * @param line the line whose trips it counts, or {@link #NO_LINE}
   * @param start its value in the plan in force; at 0 the solver is left to complete that plan
   */
  record Column(
      double least, double most, double cost, boolean whole, int decimals, int line, int start) {
    static final int NO_LINE = -1;

    static Column count(int most, double cost) {
      return new Column(0, most, cost, true, 0, NO_LINE, 0);
    }

    static Column amount(double most, double cost, int decimals) {
      return new Column(0, most, cost, false, decimals, NO_LINE, 0);
    }
  }

  record Row(double least, double most, List<Term> terms) {
    Row {
      terms = terms.stream().filter(term -> term.weight() != 0).toList();
    }
  }

  record Term(int column, double weight) {}

  /** The most decimals that any of these numbers has. */
  static int decimals(DoubleStream numbers) {
    return numbers
        .mapToInt(number -> BigDecimal.valueOf(number).stripTrailingZeros().scale())
        .reduce(0, Math::max);
  }

  int[] startedColumns() {
    return IntStream.range(0, columns.size()).filter(c -> columns.get(c).start() > 0).toArray();
  }

  /** The values of {@link #startedColumns}. */
  double[] startValues() {
    return columns.stream().mapToDouble(Column::start).filter(start -> start > 0).toArray();
  }
}
