package io.fleetplan.files.tables;

import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Compares a row's figures with those of other rows. */
final class Sums {
  /** The sum of rounded figures may be this far from the rounded sum, for each of them. */
  private static final double ROUNDING = 0.005;

  /** The decimal mark is not settled yet, so both are tried. */
  private static final List<ToDoubleFunction<Figure>> READINGS =
      List.of(
          Figure::likeliest,
          figure -> Double.isNaN(figure.withComma()) ? figure.withPoint() : figure.withComma());

  private Sums() {}

  /**
   * Whether so many of its figures are sums of so many others, and the rest could be averages of
   * rates.
   */
  static boolean addsUp(Table table, Row row, List<Row> others, int least) {
    int sums = 0;
    for (Column column : table.figures()) {
      Cell own = row.get(column);
      Figure figure = Figure.of(own.value());
      if (figure == null || figure.likeliest() == 0) {
        continue;
      }
      // A vehicle's own figure may be repeated on each of its rows.
      Column owner =
          table.column(column.field().owner() == Field.Owner.VEHICLE ? Field.VEHICLE : Field.LINE);
      Set<String> seen = new HashSet<>();
      List<Row> filled =
          others.stream().filter(other -> Figure.of(other.get(column).value()) != null).toList();
      List<Cell> all = filled.stream().map(other -> other.get(column)).toList();
      List<Cell> once =
          filled.stream()
              .filter(
                  other ->
                      owner == null
                          || other.get(owner).isEmpty()
                          || seen.add(other.get(owner).text()))
              .map(other -> other.get(column))
              .toList();
      boolean isOfPair = column.field().owner() == Field.Owner.PAIR;
      if (isSum(own, all) || (!isOfPair && isSum(own, once))) {
        sums += (isSum(own, all) ? all : once).size() >= least ? 1 : 0;
      } else if (!isOfPair
          || !compares(
              own, all, (size, parts) -> parts.getMin() <= size && size <= parts.getMax())) {
        return false;
      }
    }
    return sums >= least;
  }

  /** Whether each cell of one row or column of a matrix is the sum of those beside it. */
  static boolean addUp(Column body, List<Row> own, Collection<List<Row>> all) {
    List<List<Row>> others =
        all.stream().filter(other -> other != own && other.size() == own.size()).toList();
    return IntStream.range(0, own.size())
        .allMatch(
            at ->
                isSum(
                    own.get(at).get(body),
                    others.stream().map(other -> other.get(at).get(body)).toList()));
  }

  private static boolean isSum(Cell total, List<Cell> cells) {
    return compares(
        total,
        cells,
        (size, parts) ->
            Math.abs(parts.getSum() - size)
                <= ROUNDING * Math.min((double) parts.getCount(), Math.abs(size)));
  }

  /** What is no figure counts as 0. */
  private static boolean compares(
      Cell total, List<Cell> cells, BiPredicate<Double, DoubleSummaryStatistics> test) {
    return READINGS.stream()
        .anyMatch(
            reading -> test.test(sizes(List.of(total), reading).getSum(), sizes(cells, reading)));
  }

  private static DoubleSummaryStatistics sizes(List<Cell> cells, ToDoubleFunction<Figure> reading) {
    return cells.stream()
        .map(cell -> Figure.of(cell.value()))
        .filter(Objects::nonNull)
        .mapToDouble(
            figure ->
                reading.applyAsDouble(figure)
                    * (figure.unit() == null ? 1 : figure.unit().size().doubleValue()))
        .summaryStatistics();
  }

  /** Formulas that are filled down past the data give 0 in every cell, the ids included. */
  static boolean isZero(Cell cell, Column column) {
    return column.field().isId()
        ? cell.text().equals("0")
        : sizes(List.of(cell), Figure::likeliest).getSum() == 0;
  }
}
