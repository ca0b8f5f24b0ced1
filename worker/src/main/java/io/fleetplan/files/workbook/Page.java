package io.fleetplan.files.workbook;

import java.util.List;

/**
 * A sheet to write.
 *
 * @param rows the first is the header. A cell is a String, which stays text, a Number or a Duration
 * @param pagedBy in print, a new page begins where one of so many first columns changes
 */
public record Page(String name, boolean hidden, List<List<Object>> rows, int pagedBy) {
  private static final int NARROWEST = 9;
  private static final int WIDEST = 70;

  public Page(String name, boolean hidden, List<List<Object>> rows) {
    this(name, hidden, rows, 0);
  }

  boolean breaksBefore(int row) {
    return row > 1
        && pagedBy > 0
        && !rows.get(row).subList(0, pagedBy).equals(rows.get(row - 1).subList(0, pagedBy));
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
