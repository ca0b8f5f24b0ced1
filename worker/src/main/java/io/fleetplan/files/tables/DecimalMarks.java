package io.fleetplan.files.tables;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.ReadOptions.DecimalMark;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Figure;
import io.fleetplan.text.Numbers;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Settles numbers such as 1,234 by the decimal mark that their file's other numbers show. */
final class DecimalMarks {
  /** Halfway, by ratio, between reading 1.200 as 1.2 and as 1200. */
  private static final double HALFWAY = Math.sqrt(1000);

  private final Remarks remarks;
  private final Map<InputFile, Set<DecimalMark>> shown = new HashMap<>();
  private final Map<InputFile, DecimalMark> suggested = new HashMap<>();

  DecimalMarks(Remarks remarks) {
    this.remarks = remarks;
  }

  /** Looks at the numbers of one column, which must all be seen before any is settled. */
  final class Survey {
    private final boolean isWhole;
    private double largestUnmarked;
    private double leastPadded = Double.POSITIVE_INFINITY;

    Survey(boolean isWhole) {
      this.isWhole = isWhole;
    }

    void see(Cell cell, Figure figure) {
      InputFile file = cell.sheet().file();
      double withPoint = figure.withPoint();
      if (Double.isNaN(withPoint) || Double.isNaN(figure.withComma())) {
        shown
            .computeIfAbsent(file, first -> EnumSet.noneOf(DecimalMark.class))
            .add(Double.isNaN(withPoint) ? DecimalMark.COMMA : DecimalMark.POINT);
        return;
      }
      if (!figure.isAmbiguous()) {
        largestUnmarked = Math.max(largestUnmarked, Math.abs(withPoint));
      } else if (isWhole && (withPoint % 1 != 0 || figure.withComma() % 1 != 0)) {
        suggested.put(file, withPoint % 1 != 0 ? DecimalMark.COMMA : DecimalMark.POINT);
      } else if (Math.abs(withPoint) < Math.abs(figure.withComma())
          && figure.withComma() % 10 == 0) {
        leastPadded = Math.min(leastPadded, Math.abs(withPoint));
      }
      // No format pads 1.2 to 1.200 and leaves 950 without decimals.
      if (largestUnmarked > HALFWAY * leastPadded && cell.sheet().isCommaSeparated()) {
        suggested.put(file, DecimalMark.COMMA);
      }
    }
  }

  /** NaN, after a fault, if nothing settles it. */
  double value(Cell cell, Figure figure) {
    if (!figure.isAmbiguous()) {
      return figure.likeliest();
    }
    InputFile file = cell.sheet().file();
    DecimalMark stated = file.options().decimalMark();
    Set<DecimalMark> marks = shown.getOrDefault(file, Set.of());
    if (stated != null || marks.size() == 1) {
      return with(stated != null ? stated : marks.iterator().next(), figure);
    }
    Set<DecimalMark> ofAllFiles = EnumSet.noneOf(DecimalMark.class);
    shown.values().forEach(ofAllFiles::addAll);
    if (marks.isEmpty() && suggested.containsKey(file)) {
      return assume(suggested.get(file), cell, figure);
    }
    if (ofAllFiles.size() == 1) {
      return assume(ofAllFiles.iterator().next(), cell, figure);
    }
    if (marks.isEmpty()
        && cell.sheet().isCommaSeparated()
        && Math.abs(figure.withPoint()) < Math.abs(figure.withComma())) {
      return assume(DecimalMark.POINT, cell, figure);
    }
    remarks.fault(
        cell.says(
            "%s could have decimals or thousands, and the other numbers do not settle it. Give --decimal-mark point or --decimal-mark comma."
                .formatted(cell.quoted())));
    return Double.NaN;
  }

  private double assume(DecimalMark mark, Cell cell, Figure figure) {
    boolean isPoint = mark == DecimalMark.POINT;
    remarks.noticeOnce(
        "decimal mark " + cell.sheet().file().name(),
        () ->
            cell.says(
                "%s is read as %s, and numbers like it in the same way. If it means %s, give --decimal-mark %s."
                    .formatted(
                        cell.quoted(),
                        Numbers.plain(with(mark, figure)),
                        Numbers.plain(isPoint ? figure.withComma() : figure.withPoint()),
                        isPoint ? "comma" : "point")));
    return with(mark, figure);
  }

  private static double with(DecimalMark mark, Figure figure) {
    return mark == DecimalMark.POINT ? figure.withPoint() : figure.withComma();
  }
}
