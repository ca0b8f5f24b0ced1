package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.text.Text;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rows of known columns: a list as it stands, or the body or a margin of a matrix. */
public record Table(Kind kind, List<Column> columns, List<Row> rows) {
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

  /** The notice for a column that is not read. */
  public static String ignored(Cell header) {
    return header.says(
        "column %s is ignored. If it matters, say what it holds with --column %s; 'fleetplan solve --help' lists the fields."
            .formatted(
                header.quoted(), Text.quote(header.text().replaceAll("\\s+", " ") + "=FIELD")));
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

  public Table with(Column old, Column replacement) {
    return new Table(
        kind,
        columns.stream().map(column -> column.equals(old) ? replacement : column).toList(),
        rows);
  }

  public List<Column> figures() {
    return columns.stream().filter(column -> !column.field().isId()).toList();
  }

  public Table without(Predicate<Column> unwanted) {
    return new Table(kind, columns.stream().filter(unwanted.negate()).toList(), rows);
  }
}
