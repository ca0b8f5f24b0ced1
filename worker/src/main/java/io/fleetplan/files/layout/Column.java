package io.fleetplan.files.layout;

import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;

/**
 * A column whose meaning is settled.
 *
 * @param index what its table's rows know it by
 * @param header the cell to point at when something is wrong with the whole column
 * @param name the header as it is written
 */
public record Column(int index, Cell header, String name, Field field, Heading heading) {
  public Column as(Field other) {
    return new Column(index, header, name, other, heading);
  }

  public boolean isTentative() {
    return heading.certainty() == Heading.Certainty.TENTATIVE;
  }
}
