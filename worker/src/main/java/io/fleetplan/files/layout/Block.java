package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A header and the rows below it, before it is known whether they are a list or a matrix. */
final class Block {
  /** Enough rows to tell a column of amounts from one of names. */
  private static final int SAMPLE_ROWS = 50;

  final Sheet sheet;
  final int headerRow;
  final int first;
  final int last;

  /** The text above the header, the nearest first. */
  final List<String> titles;

  /** Whether the row above the header says something of each group of columns. */
  final boolean hasTwoHeaderRows;

  /** Whether that is the group's field, and not its line or vehicle. */
  final boolean hasFieldsAbove;

  final List<Integer> rows = new ArrayList<>();

  Block(
      Sheet sheet,
      int headerRow,
      Span span,
      List<String> titles,
      boolean hasNamesAbove,
      boolean hasFieldsAbove) {
    this.sheet = sheet;
    this.headerRow = headerRow;
    this.first = span.first();
    this.last = span.last();
    this.titles = titles;
    this.hasTwoHeaderRows = hasNamesAbove || hasFieldsAbove;
    this.hasFieldsAbove = hasFieldsAbove;
  }

  /** Columns, both ends included. */
  record Span(int first, int last) {
    boolean overlaps(Block block) {
      return first <= block.last && block.first <= last;
    }

    IntStream columns() {
      return IntStream.rangeClosed(first, last);
    }
  }

  IntStream columns() {
    return IntStream.rangeClosed(first, last);
  }

  Cell header(int column) {
    Cell own = sheet.cell(headerRow, column);
    return own.isEmpty() && hasTwoHeaderRows ? sheet.cell(headerRow - 1, column) : own;
  }

  /** Of two header rows, the upper has a label at the start of each group of columns. */
  Cell groupLabel(int column) {
    int at = column;
    while (at > first && sheet.value(headerRow - 1, at).isEmpty()) {
      at--;
    }
    return sheet.cell(headerRow - 1, at);
  }

  /** Whether the column holds something, and mostly amounts. */
  boolean holdsFigures(int column) {
    List<Value> sample = sample(column);
    return !sample.isEmpty() && 2 * sample.stream().filter(Figure::fits).count() >= sample.size();
  }

  boolean holdsText(int column) {
    return !sample(column).isEmpty() && !holdsFigures(column);
  }

  /** Whether it answers yes or no, as under "In service". */
  boolean holdsFlags(int column) {
    List<Value> sample = sample(column);
    return !sample.isEmpty() && sample.stream().allMatch(value -> Words.isFlag(value.text()));
  }

  /** How many different rows these columns make. */
  long distinctRows(int... columns) {
    return rows.stream()
        .map(row -> IntStream.of(columns).mapToObj(at -> sheet.value(row, at)).toList())
        .distinct()
        .count();
  }

  private List<Value> sample(int column) {
    return rows.stream()
        .map(row -> sheet.value(row, column))
        .filter(value -> !value.isEmpty())
        .limit(SAMPLE_ROWS)
        .toList();
  }
}
