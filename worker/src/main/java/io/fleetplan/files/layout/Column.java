package io.fleetplan.files.layout;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import io.fleetplan.text.Text;

/**
 * A column of a table. Its field is {@link Field#IGNORE} until it has been mapped.
 *
 * @param index what its table's rows know it by
 * @param header the cell to point at when something is wrong with the whole column
 * @param name the header as it is written
 */
public record Column(int index, Cell header, String name, Field field, Heading heading) {
  static Column open(int index, Cell header, Headings headings) {
    return new Column(index, header, header.text(), Field.IGNORE, headings.of(header.text()));
  }

  public Column as(Field other) {
    return new Column(index, header, name, other, heading);
  }

  public Column in(Heading.Scale scale) {
    return new Column(index, header, name, field, heading.with(scale));
  }

  public String quoted() {
    return Text.quote(name);
  }

  /** The flag that gives it this meaning, for a message. */
  public String flag(String meaning) {
    return "--column " + Text.quote(name.replaceAll("\\s+", " ") + "=" + meaning);
  }

  public boolean sharesResource(Column other) {
    String own = heading.resource();
    return own.equals(other.heading.resource())
        || Spelling.key(own).equals(Spelling.key(other.heading.resource()));
  }

  public boolean isDistance() {
    return field == Field.USES && heading.resource().equalsIgnoreCase(Heading.DISTANCE);
  }
}
