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
import io.fleetplan.files.words.Period;
import io.fleetplan.files.words.TextCells;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Enters each cell of the tables under the vehicle, line or pair that it describes. */
final class Ledger {
  final Map<String, Facts> vehicles = new LinkedHashMap<>();
  final Map<String, Facts> lines = new LinkedHashMap<>();

  /** What rows with days or shifts say, by their vehicle or line and then by those slots. */
  final Map<Facts, Map<List<Slot>, Facts>> bySlots = new HashMap<>();

  /** The first amount that is for each period. */
  final Map<Period, Cell> periods = new EnumMap<>(Period.class);

  /** By vehicle, and then by line. */
  final Map<String, Map<String, Facts>> pairs = new HashMap<>();

  final Map<String, Map<String, Integer>> schedule = new LinkedHashMap<>();
  final Map<String, Map<String, Integer>> done = new LinkedHashMap<>();
  @Nullable Facts request;

  private static final Set<String> DITTO =
      Set.of("\"", "''", "”", "„", "〃", "-\"-", "ditto", "dito", "idem");

  private final Amounts amounts;
  private final Marks marks;
  private final Slots slots;
  private final Ids vehicleIds;
  private final Ids lineIds;
  private final Remarks remarks;

  Ledger(List<Table> tables, Amounts amounts, Slots slots, boolean asWritten, Remarks remarks) {
    this.slots = slots;
    this.amounts = amounts;
    marks = new Marks(amounts, remarks);
    this.remarks = remarks;
    vehicleIds = new Ids(Field.VEHICLE, tables, asWritten, remarks);
    lineIds = new Ids(Field.LINE, tables, asWritten, remarks);
    tables.forEach(this::enter);
  }

  private void enter(Table table) {
    List<Column> figures =
        table.figures().stream().filter(column -> !Slots.columns(table).contains(column)).toList();
    Column vehicleColumn = table.column(Field.VEHICLE);
    Column lineColumn = table.column(Field.LINE);

    String vehicle = "";
    String line = "";
    Row above = null;
    for (Row row : table.rows()) {
      Row inherits = table.kind() != Table.Kind.MATRIX && table.givesRate(row) ? above : null;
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
    Facts ofVehicle =
        forItsSlots(mention(vehicles, vehicle, row, table.column(Field.VEHICLE)), table, row);
    Facts ofLine = forItsSlots(mention(lines, line, row, table.column(Field.LINE)), table, row);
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
      if (ofPair != null
          && (column.field() == Field.TIME || column.field() == Field.COST)
          && Figure.isBlankMark(cell.value())) {
        ofPair.forbid();
        doubtLookup(cell);
      }
    }
    for (Column column : figures) {
      Field field = column.field();
      if (ofPair != null
          && ofPair.isForbidden()
          && field.fitsPair()
          && Figure.isBlankMark(row.get(column).value())) {
        continue;
      }
      OptionalDouble amount = marks.stated(row.get(column), column);
      if (amount.isEmpty()) {
        continue;
      }
      if (field.owner() == Owner.REQUEST) {
        request = request == null ? new Facts(row, column) : request;
        add(table, request, row, column, amount.getAsDouble(), () -> "the request");
      } else if (ofPair != null && field.fitsPair()) {
        add(
            table,
            ofPair,
            row,
            column,
            amount.getAsDouble(),
            () -> "vehicle " + quote(vehicle) + " on line " + quote(line));
      } else if (ofVehicle != null && field.owner() != Owner.LINE && field != Field.DEPARTURE) {
        add(table, ofVehicle, row, column, amount.getAsDouble(), () -> "vehicle " + quote(vehicle));
      } else if (ofLine != null) {
        add(table, ofLine, row, column, amount.getAsDouble(), () -> "line " + quote(line));
      }
    }
  }

  private @Nullable Facts forItsSlots(@Nullable Facts facts, Table table, Row row) {
    if (facts == null || !slots.isWeek() || Slots.columns(table).isEmpty()) {
      return facts;
    }
    Map<List<Slot>, Facts> known = bySlots.computeIfAbsent(facts, first -> new LinkedHashMap<>());
    List<Slot> own = slots.of(table, row);
    Column key = table.keys().get(0);
    known.forEach(
        (others, earlier) -> {
          if (!others.equals(own) && !Collections.disjoint(others, own)) {
            Cell cell = row.get(key);
            remarks.fault(
                cell.says(
                    "%s has some of these days or shifts in %s too. Give each of them one row."
                        .formatted(cell.quoted(), earlier.firstMention().seenFrom(cell))));
          }
        });
    return known.computeIfAbsent(own, first -> new Facts(row, key));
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

  private void add(
      Table table, Facts facts, Row row, Column column, double amount, Supplier<String> subject) {
    Cell cell = row.get(column);
    Field field = column.field();
    periods.putIfAbsent(Facts.period(row, column), cell);
    Fact earlier =
        facts.add(
            row,
            column,
            amount,
            slots.isWeek() && (field == Field.AVAILABLE_TIME || field == Field.LIMIT));
    if (earlier == null || field == Field.DEPARTURE) {
      return;
    }
    String where = earlier.cell().seenFrom(cell);
    boolean isRepeated = earlier.column().equals(column) && field.isEssential();
    if (isRepeated && table.isOfPairs() && field == Field.TIME) {
      remarks.fault(
          cell.says("%s is in %s already. Keep one of the two.".formatted(subject.get(), where)));
    } else if (Math.abs(earlier.amount() - amount) > 0
        || (field.measure() == Field.Measure.TEXT && !cell.text().equals(earlier.cell().text()))) {
      remarks.fault(
          cell.says(
              "%s has %s here, but %s in %s. Give it once, or the same everywhere."
                  .formatted(subject.get(), cell.quoted(), earlier.cell().quoted(), where)));
    } else if (!table.isOfPairs()
        && earlier.column().equals(column)
        && (isRepeated || field == Field.DEMAND)) {
      remarks.notice(
          "twice",
          cell.says(
              "%s is listed in %s too, and counts once. To have both, add them up or give them different names."
                  .formatted(subject.get(), where)));
    }
  }
}
