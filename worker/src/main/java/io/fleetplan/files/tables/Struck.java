package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.words.Field.Owner;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Takes out what is struck through, as if it had been deleted. */
final class Struck {
  private final Remarks remarks;

  /** The ids that their own list has struck through, and does not give again. */
  private final Set<List<Object>> gone = new HashSet<>();

  private Struck(Remarks remarks) {
    this.remarks = remarks;
  }

  static List<Table> removed(List<Table> tables, Remarks remarks) {
    if (tables.stream()
        .flatMap(table -> table.columns().stream())
        .map(column -> column.header().sheet())
        .distinct()
        .noneMatch(Sheet::hasStruckCells)) {
      return tables;
    }
    Struck struck = new Struck(remarks);
    Set<List<Object>> kept = new HashSet<>();
    for (Table table :
        tables.stream()
            .filter(table -> table.keys().size() == 1 && !table.figures().isEmpty())
            .toList()) {
      Column key = table.keys().get(0);
      table
          .rows()
          .forEach(row -> (row.get(key).value().isStruck() ? struck.gone : kept).add(id(row, key)));
    }
    struck.gone.removeAll(kept);
    return tables.stream()
        .map(
            table ->
                table.withRows(table.rows().stream().map(row -> struck.rest(table, row)).toList()))
        .toList();
  }

  private Row rest(Table table, Row row) {
    Set<Owner> lost = EnumSet.noneOf(Owner.class);
    for (Column key : table.keys()) {
      Cell id = row.get(key);
      if (id.value().isStruck() || gone.contains(id(row, key))) {
        // A row of rates is lost with either id, and keeps what it says of the other.
        lost.addAll(
            table.isOfPairs()
                ? List.of(key.field().owner(), Owner.PAIR)
                : List.of(Owner.VEHICLE, Owner.LINE, Owner.PAIR));
      }
    }
    Predicate<Column> isGone =
        column -> lost.contains(column.field().owner()) || row.get(column).value().isStruck();
    table.columns().stream()
        .map(row::get)
        .filter(cell -> cell.value().isStruck())
        .findFirst()
        .ifPresent(
            cell ->
                remarks.notice(
                    "struck",
                    cell.says(
                        cell.quoted()
                            + " is struck through, and is left out"
                            + (lost.isEmpty() ? "." : " with its figures."))));
    for (Column column : table.figures()) {
      Cell cell = row.get(column);
      if (lost.isEmpty() && cell.value().isStruck() && !column.field().isEssential()) {
        remarks.fault(
            cell.says(
                cell.quoted()
                    + " is struck through, and nothing says what holds in its place. Delete it, or type the right one."));
      }
    }
    return column -> isGone.test(column) ? row.get(column).blank() : row.get(column);
  }

  private static List<Object> id(Row row, Column key) {
    return List.of(key.field(), row.get(key).text());
  }
}
