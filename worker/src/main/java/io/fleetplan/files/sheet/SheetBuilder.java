package io.fleetplan.files.sheet;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.text.Numbers;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the sheets of one file, and refuses one that would have too many cells. */
public final class SheetBuilder {
  /** A row for each rate, vehicle and line, and some to spare. */
  private static final int MOST_ROWS = Limits.MAX_RATES + Limits.MAX_RATES / 10;

  private static final int MOST_COLUMNS = 2 * Limits.MAX_LINES;
  private static final int MOST_CELLS = 30 * Limits.MAX_RATES;

  /** Ids and figures repeat, so a sheet keeps one copy of this many. */
  private static final int MOST_SHARED = 100_000;

  private static final Value[] NO_CELLS = {};

  private record Range(int row, int column, int rows, int columns) {}

  private final InputFile file;
  private final Map<Value, Value> shared = new HashMap<>();
  private final List<Range> merged = new ArrayList<>();
  private List<Value[]> rows = new ArrayList<>();
  private BitSet hiddenRows = new BitSet();
  private BitSet hiddenColumns = new BitSet();
  private long cells;

  public SheetBuilder(InputFile file) {
    this.file = file;
  }

  public void setRow(int row, List<Value> values, boolean hidden) {
    if (values.isEmpty()) {
      return;
    }
    spend(row, values.size());
    rows.set(row, values.stream().map(this::share).toArray(Value[]::new));
    hiddenRows.set(row, hidden);
  }

  /** The end is not included. */
  public void hideColumns(int first, int end) {
    hiddenColumns.set(Math.min(first, MOST_COLUMNS), Math.min(end, MOST_COLUMNS));
  }

  /** Puts a value into a row that is being gathered, after empty cells where it leaves a gap. */
  public void put(List<Value> row, int column, Value value) {
    if (column > MOST_COLUMNS) {
      throw file.error("has a row that is wider than any request needs. Remove what is no data.");
    }
    while (row.size() <= column) {
      row.add(Value.EMPTY);
    }
    row.set(column, value);
  }

  public void merge(int row, int column, int rowCount, int columnCount) {
    merged.add(new Range(row, column, rowCount, columnCount));
  }

  /** Ends a sheet of a workbook, and begins the next. */
  public Sheet finish(String name, boolean hidden) {
    merged.forEach(this::fill);
    Sheet sheet = new Sheet(file, name, hidden, (char) 0, rows, hiddenRows, hiddenColumns);
    rows = new ArrayList<>();
    merged.clear();
    hiddenRows = new BitSet();
    hiddenColumns = new BitSet();
    return sheet;
  }

  Sheet finishCsv(char delimiter) {
    return new Sheet(file, "", false, delimiter, rows, hiddenRows, hiddenColumns);
  }

  /**
   * A merged value holds for each of its rows. Text that spans columns is a title, and said once.
   */
  private void fill(Range range) {
    if (range.row >= rows.size() || range.column >= rows.get(range.row).length) {
      return;
    }
    Value value = rows.get(range.row)[range.column];
    int end = range.column + (value.kind() == Value.Kind.TEXT ? 1 : range.columns);
    for (int row = range.row; row < rows.size() && row - range.row < range.rows; row++) {
      spend(row, end);
      int width = rows.get(row).length;
      Value[] filled = Arrays.copyOf(rows.get(row), Math.max(width, end));
      Arrays.fill(filled, width, filled.length, Value.EMPTY);
      Arrays.fill(filled, range.column, end, value);
      rows.set(row, filled);
    }
  }

  private void spend(int row, int more) {
    cells += more;
    if (row >= MOST_ROWS || cells > MOST_CELLS) {
      throw file.error(
          "has more than %s rows or %s cells, and a request may have at most %s rates. Give identical vehicles once with a count, or split the request."
              .formatted(
                  Numbers.grouped(MOST_ROWS),
                  Numbers.grouped(MOST_CELLS),
                  Numbers.grouped(Limits.MAX_RATES)));
    }
    while (rows.size() <= row) {
      rows.add(NO_CELLS);
    }
  }

  private Value share(Value value) {
    return shared.size() < MOST_SHARED
        ? shared.computeIfAbsent(value, first -> first)
        : shared.getOrDefault(value, value);
  }
}
