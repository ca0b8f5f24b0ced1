package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A header and the rows below it, before it is known whether they are a list or a matrix. */
final class Block {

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

  Span span() {
    return new Span(first, last);
  }

  IntStream columns() {
    return span().columns();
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
    return Contents.areFigures(sample(column));
  }

  boolean holdsText(int column) {
    return Contents.areText(sample(column));
  }

  /** Its titles, its sheet's name and its footnotes. */
  List<String> texts() {
    Stream<String> footnotes =
        rows.stream()
            .filter(
                row ->
                    IntStream.rangeClosed(first + 1, last)
                        .allMatch(at -> sheet.value(row, at).isEmpty()))
            .map(row -> sheet.value(row, first).text());
    return Stream.of(titles.stream(), Stream.of(sheet.name()), footnotes)
        .flatMap(texts -> texts)
        .toList();
  }

  private List<Value> sample(int column) {
    return rows.stream()
        .map(row -> sheet.value(row, column))
        .filter(value -> !value.isEmpty())
        .limit(Table.SAMPLE_ROWS)
        .toList();
  }
}
