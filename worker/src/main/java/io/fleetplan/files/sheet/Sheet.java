package io.fleetplan.files.sheet;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** One sheet of a workbook, or a whole CSV file. Rows and columns count from 0. */
public final class Sheet {
  private final InputFile file;
  private final String name;
  private final boolean hidden;
  private final char delimiter;
  private final List<Value[]> rows;
  private final BitSet hiddenRows;
  private final BitSet hiddenColumns;

  Sheet(
      InputFile file,
      String name,
      boolean hidden,
      char delimiter,
      List<Value[]> rows,
      BitSet hiddenRows,
      BitSet hiddenColumns) {
    this.file = file;
    this.name = name;
    this.hidden = hidden;
    this.delimiter = delimiter;
    this.rows = rows;
    this.hiddenRows = hiddenRows;
    this.hiddenColumns = hiddenColumns;
  }

  public InputFile file() {
    return file;
  }

  /** Empty for a CSV file. */
  public String name() {
    return name;
  }

  public boolean isHidden() {
    return hidden;
  }

  public boolean isCsv() {
    return delimiter != 0;
  }

  public boolean isCommaSeparated() {
    return delimiter == ',';
  }

  /** Whether it is hidden or filtered out. */
  public boolean hidesRow(int row) {
    return hiddenRows.get(row);
  }

  public boolean hidesColumn(int column) {
    return hiddenColumns.get(column);
  }

  public int height() {
    return rows.size();
  }

  /** In a CSV file this counts the empty cells that end the row, too. */
  public int width(int row) {
    return row >= 0 && row < rows.size() ? rows.get(row).length : 0;
  }

  /** Empty outside the sheet. */
  public Value value(int row, int column) {
    return column >= 0 && column < width(row) ? rows.get(row)[column] : Value.EMPTY;
  }

  /** A copy in which one row holds other values. */
  public Sheet withRow(int row, List<Value> values) {
    List<Value[]> changed = new ArrayList<>(rows);
    changed.set(row, values.toArray(Value[]::new));
    return new Sheet(file, name, hidden, delimiter, changed, hiddenRows, hiddenColumns);
  }

  Sheet blank() {
    return new Sheet(file, name, hidden, delimiter, List.of(), hiddenRows, hiddenColumns);
  }

  public boolean hasStruckCells() {
    return !isCsv() && rows.stream().flatMap(Arrays::stream).anyMatch(Value::isStruck);
  }

  public Cell cell(int row, int column) {
    return new Cell(this, row, column, "");
  }

  /** The file and the sheet, as a message begins. */
  public String place() {
    return file.name() + (name.isEmpty() ? "" : ", sheet " + Text.quote(name));
  }
}
