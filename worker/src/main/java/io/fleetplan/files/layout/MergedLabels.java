package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Headings;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tidies the labels that span several rows, of which a CSV file keeps only the first cell. */
final class MergedLabels {
  private final Headings headings;
  private Sheet sheet;

  private MergedLabels(Sheet sheet, Headings headings) {
    this.sheet = sheet;
    this.headings = headings;
  }

  static Sheet tidied(Sheet sheet, Headings headings) {
    MergedLabels labels = new MergedLabels(sheet, headings);
    for (int row = 0; row < sheet.height(); row++) {
      int first = labels.firstFilled(row);
      if (labels.isAxisLabel(row, first)) {
        labels.clear(row, first);
      } else if (labels.isUpperHeader(row, first)) {
        labels.fillDown(row);
      }
    }
    return labels.sheet;
  }

  /** "Vehicles" beside the names of a matrix's rows, in a column that has nothing else. */
  private boolean isAxisLabel(int row, int column) {
    Value label = sheet.value(row, column);
    Value below = sheet.value(row + 1, column);
    if (label.isEmpty() || !(below.isEmpty() || below.equals(label)) || !namesIds(label)) {
      return false;
    }
    int body = column + 2;
    int top = row;
    while (!isEmpty(top - 1, body) && isEmpty(top - 1, column)) {
      top--;
    }
    return top < row
        && isEmpty(top - 1, body)
        && !isEmpty(row, column + 1)
        && Figure.fits(sheet.value(row, body));
  }

  /** "Bus" above an empty cell, where "Per trip" stands above "Time" and "Cost". */
  private boolean isUpperHeader(int row, int column) {
    return isEmpty(row + 1, column)
        && !isEmpty(row + 2, column)
        && namesIds(sheet.value(row, column))
        && filled(row).count() > 1
        && filled(row + 1).count() > 1
        && firstFilled(row + 1) > column
        && !isEmpty(row, firstFilled(row + 1))
        && holdsOnlyText(row)
        && holdsOnlyText(row + 1);
  }

  private void clear(int row, int column) {
    List<Value> cells = cells(row, sheet.width(row));
    cells.set(column, Value.EMPTY);
    sheet = sheet.withRow(row, cells);
  }

  private void fillDown(int row) {
    List<Value> cells = cells(row + 1, Math.max(sheet.width(row), sheet.width(row + 1)));
    filled(row)
        .filter(at -> isEmpty(row + 1, at))
        .forEach(at -> cells.set(at, sheet.value(row, at)));
    sheet = sheet.withRow(row + 1, cells);
  }

  private boolean namesIds(Value label) {
    return headings.of(label.text()).namesId();
  }

  private boolean holdsOnlyText(int row) {
    return filled(row).noneMatch(at -> Figure.fits(sheet.value(row, at)));
  }

  private List<Value> cells(int row, int width) {
    return new ArrayList<>(IntStream.range(0, width).mapToObj(at -> sheet.value(row, at)).toList());
  }

  private int firstFilled(int row) {
    return filled(row).findFirst().orElse(0);
  }

  private IntStream filled(int row) {
    return IntStream.range(0, sheet.width(row)).filter(at -> !isEmpty(row, at));
  }

  private boolean isEmpty(int row, int column) {
    return sheet.value(row, column).isEmpty();
  }
}
