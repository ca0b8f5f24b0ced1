package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.words.TextCells;
import io.fleetplan.files.words.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the trips from a plan's sheet, as fleetplan wrote it or as a person did. */
public final class ScheduleTables {
  private static final int ROWS_SEARCHED = 100;

  private final Sheet sheet;
  private final int headerRow;
  private final Column vehicle;
  private final Column line;
  private final Column trips;
  private final @Nullable Column done;
  private final Map<String, SavedSchedule> byRequest = new LinkedHashMap<>();

  private ScheduleTables(
      Sheet sheet,
      int headerRow,
      Column vehicle,
      Column line,
      Column trips,
      @Nullable Column done) {
    this.sheet = sheet;
    this.headerRow = headerRow;
    this.vehicle = vehicle;
    this.line = line;
    this.trips = trips;
    this.done = done;
  }

  /** By request id. Empty if no row names the columns of vehicles, lines and trips. */
  public static Optional<Map<String, SavedSchedule>> read(
      Sheet sheet, Headings headings, Remarks remarks) {
    for (int row = 0; row < Math.min(sheet.height(), ROWS_SEARCHED); row++) {
      Optional<Column> vehicle = column(sheet, row, Field.VEHICLE, headings);
      Optional<Column> line = column(sheet, row, Field.LINE, headings);
      Optional<Column> trips = column(sheet, row, Field.TRIPS, headings);
      if (vehicle.isPresent() && line.isPresent() && trips.isPresent()) {
        Column done =
            column(sheet, row, Field.DONE, headings)
                .filter(column -> hasFigure(sheet, column))
                .orElse(null);
        return Optional.of(
            new ScheduleTables(sheet, row, vehicle.get(), line.get(), trips.get(), done)
                .read(remarks));
      }
    }
    return Optional.empty();
  }

  /** Without one, "Done" is somebody's checklist. */
  private static boolean hasFigure(Sheet sheet, Column column) {
    return IntStream.range(0, sheet.height())
        .anyMatch(row -> Figure.of(sheet.value(row, column.index())) != null);
  }

  private static Optional<Column> column(Sheet sheet, int row, Field field, Headings headings) {
    return IntStream.range(0, sheet.width(row))
        .mapToObj(at -> sheet.cell(row, at))
        .filter(header -> headings.of(header.text()).names(field))
        .min(Comparator.comparing(header -> headings.of(header.text()).basis()))
        .map(header -> new Column(header.column(), header, header.text(), field, Heading.UNKNOWN));
  }

  private Map<String, SavedSchedule> read(Remarks remarks) {
    int requestColumn =
        IntStream.range(0, sheet.width(headerRow))
            .filter(at -> Spelling.key(sheet.value(headerRow, at).text()).equals("request"))
            .findFirst()
            .orElse(-1);
    List<Table.Row> rows =
        IntStream.range(headerRow + 1, sheet.height())
            .filter(row -> !sheet.value(row, trips.index()).equals(trips.header().value()))
            .filter(
                row ->
                    !sheet.value(row, trips.index()).isStruck()
                        && !sheet.value(row, vehicle.index()).isStruck())
            .<Table.Row>mapToObj(
                row -> column -> new Cell(sheet, row, column.index(), column.name()))
            .toList();
    Amounts amounts =
        new Amounts(
            List.of(new Table(Table.Kind.SCHEDULE, List.of(trips), rows, List.of())),
            sheet.file().options(),
            remarks);
    String requestId = "";
    for (Table.Row row : rows) {
      // A row added by hand may leave out the request, and then belongs with the rows above it.
      Cell request = sheet.cell(row.get(trips).row(), requestColumn);
      boolean isLabel =
          !byRequest.isEmpty()
              && row.get(vehicle).isEmpty()
              && !row.get(trips).isEmpty()
              && Words.saysOnlyTotal(request.text());
      requestId = request.isEmpty() || isLabel ? requestId : id(request);
      if (!request.isEmpty() || !row.get(vehicle).isEmpty() || !row.get(trips).isEmpty()) {
        add(
            byRequest.computeIfAbsent(
                requestId, id -> new SavedSchedule(id, new LinkedHashMap<>(), null)),
            row,
            amounts,
            remarks);
      }
    }
    return byRequest;
  }

  private void add(SavedSchedule schedule, Table.Row row, Amounts amounts, Remarks remarks) {
    Cell vehicleCell = row.get(vehicle);
    Cell lineCell = row.get(line);

    int count = count(row, trips, amounts);
    if (count != 0 && (vehicleCell.isEmpty() || lineCell.isEmpty())) {
      Cell label = vehicleCell.isEmpty() ? lineCell : vehicleCell;
      if (saysTotal(label.row()) || count == sum(schedule)) {
        remarks.notice("total", label.says("this row is taken for a total, and is ignored."));
      } else {
        remarks.fault(
            (vehicleCell.isEmpty() ? vehicleCell : lineCell)
                .says("it is empty, but the row gives trips. Fill it in, or remove the row."));
      }
    } else if (!vehicleCell.isEmpty()) {
      Map<String, Integer> duty =
          schedule.trips().computeIfAbsent(id(vehicleCell), id -> new LinkedHashMap<>());
      int past = done == null ? 0 : count(row, done, amounts);
      if (past != 0) {
        schedule
            .done()
            .computeIfAbsent(id(vehicleCell), id -> new LinkedHashMap<>())
            .put(id(lineCell), past);
      }
      if (count != 0 && duty.put(id(lineCell), count) != null) {
        remarks.fault(
            lineCell.says(
                "vehicle %s has line %s on an earlier row too. Merge the two rows."
                    .formatted(vehicleCell.quoted(), lineCell.quoted())));
      }
    }
  }

  private static int count(Table.Row row, Column column, Amounts amounts) {
    Cell cell = row.get(column);
    return cell.isEmpty() || Figure.isBlankMark(cell.value())
        ? 0
        : (int) amounts.read(cell, column);
  }

  private boolean saysTotal(int row) {
    return Words.mentionsTotal(sheet.value(row, vehicle.index()).text())
        || Words.mentionsTotal(sheet.value(row, line.index()).text())
        || IntStream.range(0, trips.index())
            .mapToObj(at -> sheet.value(row, at).text())
            .anyMatch(Words::saysOnlyTotal);
  }

  private static long sum(SavedSchedule schedule) {
    return schedule.trips().values().stream()
        .flatMap(duty -> duty.values().stream())
        .mapToLong(n -> n)
        .sum();
  }

  /** A workbook's text needs no guard, and has none. */
  private String id(Cell cell) {
    return sheet.isCsv() ? TextCells.unguard(cell.text()) : cell.text();
  }
}
