package io.fleetplan.files.tables;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.layout.Table.Row;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.TextCells;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Enters each cell of the tables under the vehicle, line or pair that it describes. */
final class Ledger {
  final Map<String, Facts> vehicles = new LinkedHashMap<>();
  final Map<String, Facts> lines = new LinkedHashMap<>();

  /** By vehicle, and then by line. */
  final Map<String, Map<String, Facts>> pairs = new HashMap<>();

  final Map<String, Map<String, Integer>> schedule = new LinkedHashMap<>();
  final Map<String, Map<String, Integer>> done = new LinkedHashMap<>();
  @Nullable Facts request;

  private static final Set<String> DITTO =
      Set.of("\"", "''", "”", "„", "〃", "-\"-", "ditto", "dito", "idem");

  private final Amounts amounts;
  private final Ids vehicleIds;
  private final Ids lineIds;
  private final Remarks remarks;

  Ledger(List<Table> tables, Amounts amounts, boolean asWritten, Remarks remarks) {
    this.amounts = amounts;
    this.remarks = remarks;
    vehicleIds = new Ids(Field.VEHICLE, tables, asWritten, remarks);
    lineIds = new Ids(Field.LINE, tables, asWritten, remarks);
    tables.forEach(this::enter);
  }

  private void enter(Table table) {
    List<Column> figures = table.figures();
    Column vehicleColumn = table.column(Field.VEHICLE);
    Column lineColumn = table.column(Field.LINE);
    boolean isOfPairs = table.isOfPairs();
    String vehicle = "";
    String line = "";
    Row above = null;
    for (Row row : table.rows()) {
      boolean givesPair =
          isOfPairs
              && figures.stream()
                  .anyMatch(
                      column -> column.field().owner() == Owner.PAIR && !row.get(column).isEmpty());
      Row inherits = givesPair && table.kind() != Table.Kind.MATRIX ? above : null;
      String vehicleAbove = vehicle;
      vehicle = id(row, vehicleColumn, vehicleIds, inherits, vehicle);
      // A row that names neither is a stray, and no part of a merged cell.
      line =
          id(
              row,
              lineColumn,
              lineIds,
              vehicleColumn != null
                      && isLeftOut(row.get(vehicleColumn))
                      && vehicle.equals(vehicleAbove)
                  ? null
                  : inherits,
              line);
      above = row;
      // Ids has reported a formula without a value, and all such cells would seem to be one id.
      if (table.kind() != Table.Kind.SCHEDULE
          && (isUncalculated(row, vehicleColumn) || isUncalculated(row, lineColumn))) {
        continue;
      }
      if (isComplete(row, figures, vehicleColumn, vehicle, Owner.VEHICLE)
          && isComplete(row, figures, lineColumn, line, Owner.LINE)) {
        if (table.kind() == Table.Kind.SCHEDULE) {
          for (Column trips : figures) {
            enterSchedule(row, trips, vehicle, line);
          }
        } else {
          enter(table, row, figures, vehicle, line);
        }
      }
    }
  }

  /** An empty id right below another is a merged cell, as CSV saves it. */
  private String id(
      Row row, @Nullable Column column, Ids ids, @Nullable Row above, String idAbove) {
    if (column == null) {
      return "";
    }
    Cell cell = row.get(column);
    if (!isLeftOut(cell)
        || above == null
        || idAbove.isEmpty()
        || above.get(column).row() != cell.row() - 1) {
      return ids.of(cell.text());
    }
    remarks.noticeOnce(
        "merged " + cell.sheet().place() + column.index(),
        () ->
            cell.says(
                "it names nothing, as under a merged cell, and is read as %s from the row above. So are others like it. If that is wrong, fill them in."
                    .formatted(quote(idAbove))));
    return idAbove;
  }

  private static boolean isUncalculated(Row row, @Nullable Column id) {
    return id != null && row.get(id).value().kind() == Value.Kind.UNCALCULATED;
  }

  private static boolean isLeftOut(Cell id) {
    return id.isEmpty() || DITTO.contains(id.text());
  }

  private boolean isComplete(
      Row row, List<Column> figures, @Nullable Column column, String id, Owner owner) {
    if (column == null || !id.isEmpty()) {
      return true;
    }
    for (Column figure : figures) {
      Owner of = figure.field().owner();
      Cell cell = row.get(figure);
      boolean isIdle =
          (figure.field() == Field.CURRENT_TRIPS || figure.field() == Field.DONE)
              && cell.text().equals("0");
      if ((of == owner || of == Owner.PAIR)
          && !cell.isEmpty()
          && !Figure.isBlankMark(cell.value())
          && !isIdle) {
        remarks.fault(
            row.get(column)
                .says(
                    "it is empty, but there is a figure for %s. Name the %s, or remove the figure."
                        .formatted(figure.field().header(), column.field().header())));
        return false;
      }
    }
    return true;
  }

  private void enterSchedule(Row row, Column trips, String vehicle, String line) {
    Cell cell = row.get(trips);
    if (!vehicle.isEmpty()
        && !line.isEmpty()
        && !cell.isEmpty()
        && !Figure.isBlankMark(cell.value())) {
      (trips.field() == Field.DONE ? done : schedule)
          .computeIfAbsent(TextCells.unguard(vehicle), id -> new LinkedHashMap<>())
          .merge(TextCells.unguard(line), (int) amounts.read(cell, trips), Integer::sum);
    }
  }

  private void enter(Table table, Row row, List<Column> figures, String vehicle, String line) {
    Facts ofVehicle = mention(vehicles, vehicle, row, table.column(Field.VEHICLE));
    Facts ofLine = mention(lines, line, row, table.column(Field.LINE));
    Facts ofPair =
        ofVehicle == null || ofLine == null
            ? null
            : mention(
                pairs.computeIfAbsent(vehicle, id -> new LinkedHashMap<>()),
                line,
                row,
                table.column(Field.LINE));
    for (Column column : figures) {
      Cell cell = row.get(column);
      Field field = column.field();
      if (cell.isEmpty()) {
        continue;
      }
      // Under must_run, an x may well mean yes.
      if (Figure.isBlankMark(cell.value()) && field.measure() != Field.Measure.FLAG) {
        if (ofPair != null && (field == Field.TIME || field == Field.COST)) {
          ofPair.forbid();
        }
        doubtLookup(cell);
      } else if (field.owner() == Owner.REQUEST) {
        request = request == null ? new Facts(row, column) : request;
        add(table, request, row, column, () -> "the request");
      } else if (ofPair != null && field.fitsPair()) {
        addToPair(table, ofPair, row, column, vehicle, line);
      } else if (ofVehicle != null && field.owner() != Owner.LINE) {
        add(table, ofVehicle, row, column, () -> "vehicle " + quote(vehicle));
      } else if (ofLine != null) {
        add(table, ofLine, row, column, () -> "line " + quote(line));
      }
    }
  }

  private void doubtLookup(Cell cell) {
    if (cell.text().startsWith("#")) {
      remarks.notice(
          "lookup",
          cell.says(
              cell.quoted()
                  + " is a lookup that found nothing, and is read as an empty cell. Without a time or a cost, a vehicle may not run the line."));
    }
  }

  private static @Nullable Facts mention(
      Map<String, Facts> known, String id, Row row, @Nullable Column column) {
    return column == null || id.isEmpty()
        ? null
        : known.computeIfAbsent(id, first -> new Facts(row, column));
  }

  private void addToPair(
      Table table, Facts pair, Row row, Column column, String vehicle, String line) {
    Fact earlier = pair.get(Field.TIME);
    if (earlier != null && earlier.column().equals(column)) {
      Cell cell = row.get(column);
      remarks.fault(
          cell.says(
              "vehicle %s already has line %s in %s. Keep one of the two."
                  .formatted(quote(vehicle), quote(line), earlier.cell().seenFrom(cell))));
    } else {
      add(table, pair, row, column, () -> "vehicle " + quote(vehicle) + " on line " + quote(line));
    }
  }

  private void add(Table table, Facts facts, Row row, Column column, Supplier<String> subject) {
    Cell cell = row.get(column);
    double amount = amounts.read(cell, column);
    Fact earlier = facts.add(row, column, amount);
    if (earlier != null
        && earlier.column().equals(column)
        && earlier.amount() == amount
        && !table.isOfPairs()
        && column.field().isEssential()) {
      remarks.notice(
          "twice",
          cell.says(
              "%s is listed in %s too, and counts once. To have both, add them up or give them different names."
                  .formatted(subject.get(), earlier.cell().seenFrom(cell))));
    } else if (earlier != null && Math.abs(earlier.amount() - amount) > 0) {
      remarks.fault(
          cell.says(
              "%s has %s here, but %s in %s. Give it once, or the same everywhere."
                  .formatted(
                      subject.get(),
                      cell.quoted(),
                      earlier.cell().quoted(),
                      earlier.cell().seenFrom(cell))));
    }
  }
}
