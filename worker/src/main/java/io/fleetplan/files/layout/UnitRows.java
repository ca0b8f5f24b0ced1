package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Sheet;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.words.Words;
import java.util.ArrayList;
import java.util.List;

/** Moves a row of units, such as "h, min, EUR", into the header above it. */
final class UnitRows {
  private UnitRows() {}

  static Sheet folded(Sheet sheet, Headings headings) {
    Sheet folded = sheet;
    for (int row = 1; row < sheet.height(); row++) {
      if (holdsUnits(sheet, row, headings)) {
        folded = folded.withRow(row - 1, headerWithUnits(sheet, row)).withRow(row, List.of());
      }
    }
    return folded;
  }

  private static boolean holdsUnits(Sheet sheet, int row, Headings headings) {
    boolean isUnderFigure = false;
    for (int column = 0; column < sheet.width(row); column++) {
      Value value = sheet.value(row, column);
      if (value.isEmpty()) {
        continue;
      }
      Value above = sheet.value(row - 1, column);
      if (above.isEmpty()
          || Character.isDigit(value.text().charAt(0))
          || Character.isDigit(above.text().charAt(0))) {
        return false;
      }
      Heading header = headings.of(above.text());
      // What stands below "Vehicle" is a vehicle, even if it is called H.
      if (!Figure.isBlankMark(value) && (!header.isFigure() || !Words.saysOnlyUnit(value.text()))) {
        return false;
      }
      isUnderFigure |= !Figure.isBlankMark(value);
    }
    return isUnderFigure;
  }

  private static List<Value> headerWithUnits(Sheet sheet, int row) {
    List<Value> header = new ArrayList<>();
    for (int column = 0; column < sheet.width(row - 1); column++) {
      Value name = sheet.value(row - 1, column);
      Value unit = sheet.value(row, column);
      header.add(
          unit.isEmpty() || Figure.isBlankMark(unit)
              ? name
              : Value.of(name.text() + " (" + unit.text().replaceAll("[()\\[\\]]", "") + ")"));
    }
    return header;
  }
}
