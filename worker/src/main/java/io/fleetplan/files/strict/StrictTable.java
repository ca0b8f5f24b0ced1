package io.fleetplan.files.strict;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows below a header of {@link Column}s. */
public final class StrictTable {
  /** A title may stand above the header. */
  private static final int ROWS_SEARCHED = 20;

  public final Sheet sheet;
  private final int headerRow;
  private final Map<Column, Integer> columns = new EnumMap<>(Column.class);

  private StrictTable(Sheet sheet, int headerRow) {
    this.sheet = sheet;
    this.headerRow = headerRow;
    for (int at = 0; at < sheet.width(headerRow); at++) {
      Column column = Column.of(sheet.value(headerRow, at).text());
      if (column != null) {
        columns.putIfAbsent(column, at);
      }
    }
  }

  public static Optional<StrictTable> find(Sheet sheet, Predicate<StrictTable> isWanted) {
    return IntStream.range(0, ROWS_SEARCHED)
        .mapToObj(row -> new StrictTable(sheet, row))
        .filter(isWanted)
        .findFirst();
  }

  public boolean has(Column... all) {
    return Arrays.stream(all).allMatch(columns::containsKey);
  }

  public List<String> headers() {
    return IntStream.range(0, sheet.width(headerRow))
        .mapToObj(at -> sheet.value(headerRow, at).text())
        .toList();
  }

  /** What the column's header has in brackets. */
  public String unit(Column column) {
    return Column.unitOf(sheet.value(headerRow, columns.getOrDefault(column, -1)).text());
  }

  /** The rows that hold something. A header that is not among these columns is remarked on. */
  public List<Entry> entries(List<Column> required, List<Column> optional, Remarks remarks) {
    List<Column> known = Stream.concat(required.stream(), optional.stream()).toList();
    for (int at = 0; at < sheet.width(headerRow); at++) {
      checkHeader(sheet.cell(headerRow, at), known, remarks);
    }
    List<String> missing =
        required.stream().filter(column -> !has(column)).map(Column::header).toList();
    if (!missing.isEmpty()) {
      throw remarks.refusal(
          "%s: row %s has no column %s. Add what is missing."
              .formatted(sheet.place(), headerRow + 1, Text.quoteAll(missing)));
    }
    List<Entry> entries = new ArrayList<>();
    for (int row = headerRow + 1; row < sheet.height(); row++) {
      int end = sheet.width(row);
      while (end > 0 && sheet.value(row, end - 1).isEmpty()) {
        end--;
      }
      if (sheet.isCsv() && end > sheet.width(headerRow)) {
        remarks.fault(
            sheet
                .cell(row, end - 1)
                .says(
                    "stands beyond the header. Put quotes around a value that holds the separator."));
      } else if (end > 0) {
        entries.add(new Entry(this, row, remarks));
      }
    }
    return entries;
  }

  private void checkHeader(Cell header, List<Column> known, Remarks remarks) {
    Column column = Column.of(header.text());
    if (column == null || !known.contains(column)) {
      List<String> absent =
          known.stream().filter(other -> !has(other)).map(Column::header).toList();
      if (!header.isEmpty()) {
        remarks.notice(
            header.says(
                header.quoted()
                    + " is not read."
                    + Spelling.meant(header.text(), absent)
                        .map(meant -> " Did you mean " + quote(meant) + "?")
                        .orElse("")));
      }
    } else if (columns.getOrDefault(column, -1) != header.column()) {
      remarks.fault(
          header.says("is a second column of " + quote(column.title) + ". Remove or rename one."));
    } else if (!column.unit.isEmpty()
        && !unit(column).isEmpty()
        && !unit(column).equalsIgnoreCase(column.unit)) {
      remarks.fault(
          header.says(
              "%s must be in %s. Convert it, and call it %s."
                  .formatted(header.quoted(), column.unit, quote(column.header()))));
    } else {
      remarks.read(
          header.text(),
          column.title.toLowerCase(Locale.ROOT),
          column.unit.isEmpty() ? unit(column) : column.unit);
    }
  }

  /** An absent column is empty. */
  Cell cell(int row, Column column) {
    return new Cell(
        sheet,
        row,
        columns.getOrDefault(column, sheet.width(headerRow) + sheet.width(row)),
        column.title);
  }
}
