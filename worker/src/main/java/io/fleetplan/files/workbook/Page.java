package io.fleetplan.files.workbook;

import java.util.List;

/**
 * A sheet to write.
 *
 * @param rows the first is the header. A cell is a String, which stays text, a Number or a Duration
 * @param isPaged whether each value of the first column is printed on a page of its own
 */
public record Page(String name, boolean hidden, List<List<Object>> rows, boolean isPaged) {
  private static final int NARROWEST = 9;
  private static final int WIDEST = 70;

  public Page(String name, boolean hidden, List<List<Object>> rows) {
    this(name, hidden, rows, false);
  }

  boolean breaksBefore(int row) {
    return isPaged && row > 1 && !rows.get(row).get(0).equals(rows.get(row - 1).get(0));
  }

  int columns() {
    return rows.stream().mapToInt(List::size).max().orElse(0);
  }

  /** In characters. */
  int width(int column) {
    int longest =
        rows.stream()
            .filter(row -> column < row.size() && row.get(column) instanceof String)
            .mapToInt(row -> row.get(column).toString().length())
            .reduce(NARROWEST, Math::max);
    return Math.min(longest, WIDEST) + 3;
  }

  /**
   * Whether the column holds nothing but text, so that what is typed into it should be text too.
   */
  boolean isText(int column) {
    return rows.stream()
        .skip(1)
        .filter(row -> column < row.size() && !row.get(column).equals(""))
        .allMatch(row -> row.get(column) instanceof String);
  }
}
