package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Words;
import java.util.List;
import java.util.function.Predicate;

/** Tells whether a column's cells are of the kind that a field has. */
final class Contents {
  private Contents() {}

  /** A faulty amount still counts as one, so that it is refused and not passed over. */
  static boolean suit(Field field, List<Value> cells) {
    return switch (field.measure()) {
      case ID -> true;
      case FLAG ->
          cells.stream().anyMatch(cell -> Words.isFlag(cell.text()))
              || cells.stream()
                  .allMatch(cell -> cell.text().matches("[01]") || Figure.isBlankMark(cell));
      case CLOCK ->
          mostly(
              cells,
              cell ->
                  Figure.isBlankMark(cell)
                      || (Figure.of(cell) != null && cell.text().matches("(?i).*\\d ?[:hap].*")));
      case TEXT ->
          (field != Field.DAYS && field != Field.SHIFTS)
              || (!areFlags(cells)
                  && !cells.isEmpty()
                  && mostly(
                      cells,
                      cell -> Figure.of(cell) == null && Figure.ofShift(cell.text()) == null));
      default ->
          !areFlags(cells)
              && mostly(
                  cells,
                  cell -> Figure.fits(cell) || cell.text().matches("(?s)[\\P{L}]*\\d.*|#.*"));
    };
  }

  /** Whether they answer yes or no. */
  static boolean areFlags(List<Value> cells) {
    return !cells.isEmpty() && cells.stream().allMatch(cell -> Words.isFlag(cell.text()));
  }

  /** Whether there are some, and mostly amounts. */
  static boolean areFigures(List<Value> cells) {
    return !cells.isEmpty() && mostly(cells, Figure::fits);
  }

  static boolean areText(List<Value> cells) {
    return !mostly(cells, Figure::fits);
  }

  private static boolean mostly(List<Value> cells, Predicate<Value> test) {
    return 2 * cells.stream().filter(test).count() >= cells.size();
  }
}
