package io.fleetplan.files.workbook;

import java.util.List;

/**
 * A sheet to write.
 *
 * @param rows the first is the header. A cell is a String, which stays text, a Number or a Duration
 */
public record Page(String name, boolean hidden, List<List<Object>> rows) {
  private static final int NARROWEST = 9;
  private static final int WIDEST = 70;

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

  /** Whether the column holds text alone, so that what is typed into it should be text too. */
  boolean isText(int column) {
    List<Object> cells =
        rows.stream()
            .skip(1)
            .filter(row -> column < row.size() && !row.get(column).equals(""))
            .map(row -> row.get(column))
            .toList();
    return !cells.isEmpty() && cells.stream().allMatch(String.class::isInstance);
  }
}
