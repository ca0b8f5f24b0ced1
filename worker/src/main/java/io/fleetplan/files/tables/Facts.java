package io.fleetplan.files.tables;

import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Period;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the tables say of one vehicle, one line, one pair or the request. */
final class Facts {
  /**
   * A chain, since there may be a million pairs with two facts each.
   *
   * @param amount NaN if the cell is at fault, and 0 if it holds a text
   */
  record Fact(Row row, Column column, double amount, @Nullable Fact earlier) {
    Cell cell() {
      return row.get(column);
    }

    Field field() {
      return column.field();
    }

    Period period() {
      return Facts.period(row, column);
    }
  }

  private final Row firstRow;
  private final Column firstColumn;
  private @Nullable Fact latest;
  private boolean isForbidden;

  Facts(Row firstRow, Column firstColumn) {
    this.firstRow = firstRow;
    this.firstColumn = firstColumn;
  }

  /** The cell's own, or else its header's. */
  static Period period(Row row, Column column) {
    Period own = Figure.period(row.get(column).value());
    return own == Period.UNSTATED ? column.heading().scale().period() : own;
  }

  Cell firstMention() {
    return firstRow.get(firstColumn);
  }

  /** The cell of its first row in this table, or else its first mention. */
  Cell place(List<Table> tables, Field field) {
    return tables.stream()
        .filter(table -> table.columns().contains(firstColumn))
        .flatMap(table -> Stream.ofNullable(table.column(field)))
        .map(firstRow::get)
        .findFirst()
        .orElseGet(this::firstMention);
  }

  /** Marks a pair that may not run. */
  void forbid() {
    isForbidden = true;
  }

  boolean isForbidden() {
    return isForbidden;
  }

  @Nullable Fact latest() {
    return latest;
  }

  /**
   * Keeps the first of each field and resource, or of each period too, and returns that one if
   * there is one already.
   */
  @Nullable Fact add(Row row, Column column, double amount, boolean byPeriod) {
    for (Fact fact = latest; fact != null; fact = fact.earlier) {
      if (fact.field() == column.field()
          && fact.column.sharesResource(column)
          && (!byPeriod || fact.period() == period(row, column))) {
        return fact;
      }
    }
    latest = new Fact(row, column, amount, latest);
    return null;
  }
}
