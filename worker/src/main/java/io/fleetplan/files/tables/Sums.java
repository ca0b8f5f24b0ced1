package io.fleetplan.files.tables;

import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How one row's figures compare with those of other rows.
 *
 * @param rows the most figures that one of its sums adds up
 * @param equal the columns in which it has their sum
 * @param unequal those in which it has neither their sum nor an average
 */
record Sums(long rows, int equal, int unequal) {
  /** The sum of rounded figures may be this far from the rounded sum, for each of them. */
  private static final double ROUNDING = 0.005;

  /** The decimal mark is not settled yet, so both are tried. */
  private static final List<ToDoubleFunction<Figure>> READINGS =
      List.of(
          Figure::likeliest,
          figure -> Double.isNaN(figure.withComma()) ? figure.withPoint() : figure.withComma());

  boolean agree() {
    return equal > 0 && unequal == 0;
  }

  static Sums of(Table table, Row row, List<Row> others) {
    long rows = 0;
    int equal = 0;
    int unequal = 0;
    for (Column column : table.figures()) {
      Figure own = Figure.of(row.get(column).value());
      if (own != null && own.withPoint() != 0) {
        List<Figure> all = figures(others.stream(), column);
        List<Figure> once = figures(oncePerOwner(table, column, others), column);
        if (isSum(own, once) || isSum(own, all)) {
          equal++;
          rows = Math.max(rows, isSum(own, once) ? once.size() : all.size());
        } else if (column.field().owner() != Field.Owner.PAIR || !isBetween(own, all)) {
          unequal++;
        }
      }
    }
    return new Sums(rows, equal, unequal);
  }

  /**
   * Whether each cell of one row or column of a matrix is the sum of the others. Without a label to
   * hint at it, that must hold of two cells, each of two others.
   */
  static <K> boolean addUp(Column body, Map<K, List<Row>> byName, K name, boolean isHinted) {
    List<Row> own = Objects.requireNonNull(byName.get(name));
    List<List<Row>> others =
        byName.values().stream()
            .filter(cells -> cells != own && cells.size() == own.size())
            .toList();
    int sums = 0;
    for (int i = 0; i < own.size(); i++) {
      int at = i;
      Figure figure = Figure.of(own.get(at).get(body).value());
      List<Figure> parts = figures(others.stream().map(cells -> cells.get(at)), body);
      if (figure != null && !isSum(figure, parts) && figure.withPoint() != 0) {
        return false;
      }
      sums += figure != null && (isHinted || parts.size() > 1) ? 1 : 0;
    }
    return sums >= (isHinted ? 1 : 2);
  }

  /** A vehicle's own figure may be repeated on each of its rows. */
  private static Stream<Row> oncePerOwner(Table table, Column column, List<Row> rows) {
    Field.Owner owner = column.field().owner();
    Column id = table.column(owner == Field.Owner.VEHICLE ? Field.VEHICLE : Field.LINE);
    Set<String> seen = new HashSet<>();
    return id == null || owner == Field.Owner.PAIR
        ? rows.stream()
        : rows.stream()
            .filter(
                row ->
                    !row.get(column).isEmpty()
                        && (row.get(id).isEmpty() || seen.add(row.get(id).text())));
  }

  private static List<Figure> figures(Stream<Row> rows, Column column) {
    return rows.map(row -> Figure.of(row.get(column).value())).filter(Objects::nonNull).toList();
  }

  private static boolean isSum(Figure total, List<Figure> parts) {
    return !parts.isEmpty()
        && READINGS.stream()
            .anyMatch(
                reading ->
                    Math.abs(
                            parts.stream().mapToDouble(part -> size(part, reading)).sum()
                                - size(total, reading))
                        <= Math.min(
                            ROUNDING * parts.size(), ROUNDING * Math.abs(size(total, reading))));
  }

  private static boolean isBetween(Figure average, List<Figure> parts) {
    return READINGS.stream()
        .anyMatch(
            reading -> {
              DoubleSummaryStatistics all =
                  parts.stream().mapToDouble(part -> size(part, reading)).summaryStatistics();
              return all.getMin() <= size(average, reading)
                  && size(average, reading) <= all.getMax();
            });
  }

  private static double size(Figure figure, ToDoubleFunction<Figure> reading) {
    return reading.applyAsDouble(figure)
        * (figure.unit() == null ? 1 : figure.unit().size().doubleValue());
  }
}
