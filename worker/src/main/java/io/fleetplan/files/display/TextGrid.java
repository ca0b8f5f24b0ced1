package io.fleetplan.files.display;

import java.util.ArrayList;
import java.util.List;

/** Lays out aligned columns, and lists that wrap, for a terminal. */
final class TextGrid {
  static final int PAGE_WIDTH = 100;
  private static final int NARROWEST_LIST = 30;
  private static final int WIDEST_COLUMN = 40;
  private static final String GUTTER = "  ";

  private record Row(List<String> cells, List<String> items, StringBuilder below) {}

  private final int leftAligned;
  private final List<Row> rows = new ArrayList<>();

  /** The first columns are aligned left, and the rest right. */
  TextGrid(int leftAligned) {
    this.leftAligned = leftAligned;
  }

  /** Adds a row whose last column is a list, which wraps below itself. */
  void add(List<String> cells, List<String> items) {
    rows.add(new Row(cells, items, new StringBuilder()));
  }

  /** Adds a list below the last row, across all columns. */
  void addBelow(String start, List<String> items) {
    rows.get(rows.size() - 1).below().append(wrap(start, items));
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.get(0).cells().size()];
    for (Row row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], Math.min(width(row.cells().get(i)), WIDEST_COLUMN));
      }
    }
    StringBuilder text = new StringBuilder();
    for (Row row : rows) {
      StringBuilder start = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String cell = row.cells().get(i);
        String padding = " ".repeat(Math.max(0, widths[i] - width(cell)));
        start.append(i < leftAligned ? cell + padding : padding + cell).append(GUTTER);
      }
      text.append(wrap(start.toString(), row.items())).append(row.below());
    }
    return text.toString();
  }

  /** The items after {@code start}, with commas, on as many lines as they need. */
  static String wrap(String start, List<String> items) {
    int indent = width(start);
    int room = Math.max(PAGE_WIDTH - indent, NARROWEST_LIST);
    StringBuilder text = new StringBuilder(start);
    int used = 0;
    for (String item : items) {
      if (used > 0) {
        boolean fits = used + width(item) + 3 <= room;
        text.append(fits ? ", " : ",\n" + " ".repeat(indent));
        used = fits ? used + 2 : 0;
      }
      text.append(item);
      used += width(item);
    }
    return text.toString().stripTrailing() + "\n";
  }

  private static int width(String text) {
    return text.codePoints().map(TextGrid::columns).sum();
  }

  private static int columns(int character) {
    if (Character.getType(character) == Character.NON_SPACING_MARK) {
      return 0;
    }
    boolean isWide =
        (character >= 0x2e80 && character <= 0xd7a3)
            || (character >= 0xff01 && character <= 0xff60)
            || character >= 0x1f300;
    return isWide ? 2 : 1;
  }
}
