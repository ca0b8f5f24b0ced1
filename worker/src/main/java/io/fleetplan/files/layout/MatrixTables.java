package io.fleetplan.files.layout;

import io.fleetplan.files.layout.Matrix.Content;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Presents the body and the margins of a matrix as tables. */
final class MatrixTables {
  // The indexes of the columns that are not margins. A margin's index is its row or column.
  private static final int ROW_NAME = -2;
  private static final int COLUMN_NAME = -3;
  private static final int BODY = Integer.MAX_VALUE;

  private final Matrix matrix;
  private final Block block;
  private final Headings headings;
  private final Column rowIds;
  private final Column columnIds;

  MatrixTables(Matrix matrix, Owner rowsAre, Headings headings) {
    this.matrix = matrix;
    this.block = matrix.block();
    this.headings = headings;
    rowIds = ids(ROW_NAME, "(rows)", rowsAre);
    columnIds = ids(COLUMN_NAME, "(columns)", Matrix.other(rowsAre));
  }

  private Column ids(int index, String name, Owner of) {
    return new Column(
        index,
        matrix.corner(),
        name,
        of == Owner.VEHICLE ? Field.VEHICLE : Field.LINE,
        Heading.UNKNOWN);
  }

  List<Table> margins() {
    Stream<Column> beside =
        Stream.concat(matrix.marginColumns.stream(), matrix.otherColumns.stream())
            .map(at -> Column.open(at, block.header(at), headings));
    Stream<Column> below =
        matrix.marginRows.stream().map(row -> Column.open(row, matrix.rowName(row), headings));
    return List.of(
        table(
            Table.Kind.MARGIN,
            Stream.concat(Stream.of(rowIds), beside),
            matrix.bodyRows.stream()
                .map(
                    row ->
                        column ->
                            column.index() == ROW_NAME
                                ? matrix.rowName(row)
                                : new Cell(block.sheet, row, column.index(), column.name()))),
        table(
            Table.Kind.MARGIN,
            Stream.concat(Stream.of(columnIds), below),
            matrix.bodyColumns.stream()
                .map(
                    at ->
                        column ->
                            column.index() == COLUMN_NAME
                                ? matrix.columnName(at)
                                : cell(column.index(), at))));
  }

  /** One for each field that it holds. */
  List<Table> bodies(@Nullable Content content) {
    Map<Content, List<Integer>> byContent = new LinkedHashMap<>();
    for (int at : matrix.bodyColumns) {
      Content own = block.hasTwoHeaderRows ? matrix.contentOf(at) : content;
      if (own != null) {
        byContent.computeIfAbsent(own, first -> new ArrayList<>()).add(at);
      }
    }
    return byContent.entrySet().stream().map(held -> body(held.getKey(), held.getValue())).toList();
  }

  private Table body(Content content, List<Integer> columns) {
    Heading heading = content.heading().as(Objects.requireNonNull(content.heading().ofPairs()));
    return table(
        Table.Kind.MATRIX,
        Stream.of(
            rowIds,
            columnIds,
            new Column(BODY, matrix.corner(), content.name(), Field.IGNORE, heading)),
        matrix.bodyRows.stream()
            .flatMap(
                row ->
                    columns.stream()
                        .map(
                            at ->
                                column ->
                                    switch (column.index()) {
                                      case ROW_NAME -> matrix.rowName(row);
                                      case COLUMN_NAME -> matrix.columnName(at);
                                      default -> cell(row, at);
                                    })));
  }

  private Cell cell(int row, int column) {
    return new Cell(block.sheet, row, column, matrix.columnName(column).text());
  }

  private Table table(Table.Kind kind, Stream<Column> columns, Stream<Table.Row> rows) {
    return new Table(kind, columns.toList(), rows.toList(), block.texts());
  }
}
