package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Matrix.Content;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Heading.Certainty;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Presents the body and the margins of a matrix as tables. */
final class MatrixTables {
  // The indexes of the columns that are not margins. A margin's index is its row or column.
  private static final int ROW_NAME = -1;
  private static final int COLUMN_NAME = -2;
  private static final int BODY = -3;

  private final Matrix matrix;
  private final Block block;
  private final Sheet sheet;
  private final Headings headings;

  MatrixTables(Matrix matrix, Headings headings) {
    this.matrix = matrix;
    this.block = matrix.block();
    this.sheet = block.sheet;
    this.headings = headings;
  }

  List<Table> tables(Owner rowsAre, @Nullable Content content, Remarks remarks) {
    Field rowId = rowsAre == Owner.VEHICLE ? Field.VEHICLE : Field.LINE;
    Field columnId = rowsAre == Owner.VEHICLE ? Field.LINE : Field.VEHICLE;
    List<Table> tables = new ArrayList<>();
    Map<Content, List<Integer>> columnsByContent = new LinkedHashMap<>();
    for (int at : matrix.bodyColumns) {
      Content own = block.hasTwoHeaderRows ? matrix.contentOf(at) : content;
      if (own != null) {
        columnsByContent.computeIfAbsent(own, first -> new ArrayList<>()).add(at);
      }
    }
    columnsByContent.forEach((held, columns) -> tables.add(body(held, columns, rowId, columnId)));

    List<Column> right = new ArrayList<>(List.of(id(ROW_NAME, rowId)));
    matrix.marginColumns.forEach(at -> addMargin(right, at, block.header(at), rowsAre, remarks));
    tables.add(
        new Table(
            Table.Kind.MARGIN,
            right,
            matrix.bodyRows.stream()
                .<Table.Row>map(
                    row ->
                        column ->
                            column.index() == ROW_NAME
                                ? matrix.rowName(row)
                                : new Cell(sheet, row, column.index(), column.name()))
                .toList()));

    List<Column> bottom = new ArrayList<>(List.of(id(COLUMN_NAME, columnId)));
    matrix.marginRows.forEach(
        row -> addMargin(bottom, row, matrix.rowName(row), Matrix.other(rowsAre), remarks));
    tables.add(
        new Table(
            Table.Kind.MARGIN,
            bottom,
            matrix.bodyColumns.stream()
                .<Table.Row>map(
                    at ->
                        column ->
                            column.index() == COLUMN_NAME
                                ? matrix.columnName(at)
                                : new Cell(sheet, column.index(), at, matrix.columnName(at).text()))
                .toList()));

    matrix.otherColumns.stream()
        .filter(
            at ->
                !block.header(at).isEmpty() && matrix.heading(at).certainty() != Certainty.IGNORED)
        .forEach(at -> remarks.notice(Table.ignored(block.header(at))));
    matrix.footnotes.forEach(
        row -> remarks.notice("remark", Table.withoutFigures(matrix.rowName(row))));
    return tables;
  }

  private Table body(Content content, List<Integer> columns, Field rowId, Field columnId) {
    List<Table.Row> pairs = new ArrayList<>();
    for (int row : matrix.bodyRows) {
      for (int at : columns) {
        pairs.add(
            column ->
                switch (column.index()) {
                  case ROW_NAME -> matrix.rowName(row);
                  case COLUMN_NAME -> matrix.columnName(at);
                  default -> new Cell(sheet, row, at, matrix.columnName(at).text());
                });
      }
    }
    Field field = Objects.requireNonNull(content.heading().ofPairs());
    return new Table(
        Table.Kind.MATRIX,
        List.of(
            id(ROW_NAME, rowId),
            id(COLUMN_NAME, columnId),
            new Column(BODY, matrix.corner(), content.name(), field, content.heading())),
        pairs);
  }

  private void addMargin(List<Column> columns, int index, Cell label, Owner of, Remarks remarks) {
    Heading heading = headings.of(label.text());
    Optional<Field> field =
        heading.fields().stream()
            .filter(meant -> meant.owner() == of)
            .findFirst()
            .or(
                () ->
                    heading.fields().stream()
                        .filter(meant -> meant.owner() != Matrix.other(of))
                        .findFirst());
    if (field.isPresent()) {
      columns.add(new Column(index, label, label.text(), field.get(), heading));
    } else {
      remarks.notice(Table.ignored(label));
    }
  }

  private Column id(int index, Field field) {
    return new Column(index, matrix.corner(), field.header(), field, Heading.UNKNOWN);
  }
}
