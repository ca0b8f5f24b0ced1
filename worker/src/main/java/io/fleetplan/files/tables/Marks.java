package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Measure;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Period;
import java.util.OptionalDouble;

/**
 * Says what an empty cell, a dash, "N/A" or "not allowed" means in each field. None may allow more
 * than was meant.
 */
record Marks(Amounts amounts, Remarks remarks) {
  /** What any cell gives; nothing if it is empty, or if its mark says no more than that. */
  OptionalDouble stated(Cell cell, Column column) {
    Field field = column.field();
    Figure.Mark mark =
        field.measure() == Measure.FLAG || cell.text().startsWith("#")
            ? null
            : Figure.mark(cell.value());
    if (mark == null) {
      return cell.isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(
              field.measure() == Measure.TEXT || field == Field.DEPARTURE
                  ? 0
                  : amounts.read(cell, column));
    }
    // Without a day's hours there is no vehicle, so leaving them out allows nothing.
    boolean isCeiling =
        field.isCeiling()
            && (field != Field.AVAILABLE_TIME || column.heading().scale().period() == Period.WEEK);
    if (mark == Figure.Mark.UNLIMITED) {
      return field.isCeiling() || field.owner() == Field.Owner.LINE
          ? OptionalDouble.empty()
          : OptionalDouble.of(amounts.read(cell, column));
    }
    if (isCeiling && mark == Figure.Mark.NONE) {
      return OptionalDouble.of(
          amounts.refuse(
              cell,
              "could mean none at all, or no limit. Write 0, or leave the cell empty for no limit."));
    }
    boolean isDash = cell.text().matches("(?i)\\p{Pd}+|none|nil");
    if (field == Field.COUNT && mark == Figure.Mark.NONE && !isDash) {
      return OptionalDouble.of(amounts.read(cell, column));
    }
    if (isCeiling || field == Field.COUNT) {
      remarks.notice("none", cell.says(cell.quoted() + " is read as 0."));
      return OptionalDouble.of(0);
    }
    boolean isZero = (field == Field.USES || field == Field.VEHICLE_USES) && isDash;
    return isZero ? OptionalDouble.of(0) : OptionalDouble.empty();
  }
}
