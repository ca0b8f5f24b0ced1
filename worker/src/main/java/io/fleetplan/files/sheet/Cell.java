package io.fleetplan.files.sheet;

import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;

/**
 * A place on a sheet.
 *
 * @param header what its column is called, or empty
 */
public record Cell(Sheet sheet, int row, int column, String header) {
  private static final int LETTERS = 26;

  public Value value() {
    return sheet.value(row, column);
  }

  public String text() {
    return value().text();
  }

  public boolean isEmpty() {
    return value().isEmpty();
  }

  /** This place, as if nothing stood there. */
  public Cell blank() {
    return new Cell(sheet.blank(), row, column, header);
  }

  public String quoted() {
    return Text.quote(text());
  }

  /** A message about this cell, after its file, sheet, row and column. */
  public String says(String message) {
    String letters = letters(column);
    String name = Limits.shortId(header).replaceAll("\\s+", " ");
    return "%s: row %s, column %s: %s"
        .formatted(
            sheet.place(),
            row + 1,
            name.isEmpty() ? letters : name + " (" + letters + ")",
            message);
  }

  /** Where this cell is, for a message about another. */
  public String seenFrom(Cell other) {
    return "row "
        + (row + 1)
        + (row == other.row ? ", column " + letters(column) : "")
        + (sheet.equals(other.sheet) ? "" : " of " + sheet.place());
  }

  private static String letters(int column) {
    return (column < LETTERS ? "" : letters(column / LETTERS - 1))
        + (char) ('A' + column % LETTERS);
  }
}
