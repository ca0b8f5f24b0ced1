package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rows and columns: a list as it stands, or the body or a margin of a matrix.
 *
 * @param titles the texts above and below it, the nearest above first
 */
public record Table(Kind kind, List<Column> columns, List<Row> rows, List<String> titles) {
  /** Enough rows to tell a column of amounts from one of names. */
  static final int SAMPLE_ROWS = 50;

  /** Where a table comes from. */
  public enum Kind {
    LIST,
    MATRIX,
    MARGIN,
    /** The plan in force, whose trips are those of a pair. */
    SCHEDULE
  }

  /** One row of a table. */
  public interface Row {
    Cell get(Column column);
  }

  /** The notice for a heading or a footnote among the ids. */
  public static String withoutFigures(Cell label) {
    return label.says(label.quoted() + " has no figures, and is ignored.");
  }

  public @Nullable Column column(Field field) {
    for (Column column : columns) {
      if (column.field() == field) {
        return column;
      }
    }
    return null;
  }

  public boolean has(Field field) {
    return column(field) != null;
  }

  public boolean isOfPairs() {
    return has(Field.VEHICLE) && has(Field.LINE);
  }

  /** Whether the row says something of a vehicle on a line. */
  public boolean givesRate(Row row) {
    return isOfPairs()
        && columns.stream()
            .anyMatch(
                column -> column.field().owner() == Field.Owner.PAIR && !row.get(column).isEmpty());
  }

  /** The columns that name its vehicles and its lines. */
  public List<Column> keys() {
    return Stream.of(Field.VEHICLE, Field.LINE)
        .flatMap(id -> Stream.ofNullable(column(id)))
        .toList();
  }

  public List<Column> figures() {
    return columns.stream().filter(column -> !column.field().isId()).toList();
  }

  public Table withColumns(Stream<Column> others) {
    return new Table(kind, others.toList(), rows, titles);
  }

  public Table withRows(List<Row> others) {
    return new Table(kind, columns, others, titles);
  }

  /** The first cells that hold something. */
  List<Value> sample(Column column) {
    return rows.stream()
        .map(row -> row.get(column).value())
        .filter(value -> !value.isEmpty())
        .limit(SAMPLE_ROWS)
        .toList();
  }

  /** How many different rows these columns make, of those that fill them all. */
  long distinctRows(List<Column> of) {
    return rows.stream()
        .map(row -> of.stream().map(column -> row.get(column).text()).toList())
        .filter(texts -> !texts.contains(""))
        .distinct()
        .count();
  }
}
