package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Measure;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.words.Unit;
import io.fleetplan.files.words.Words;
import io.fleetplan.text.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives the units that a title or a footnote states, as in "times in hours", to the columns that
 * have none.
 */
final class TitleUnits {
  /** What it speaks of, and then its units: after "in", in brackets or after a comma. */
  private static final Pattern STATEMENT =
      Pattern.compile("(?iu)([^,;:.(]*?)(?:\\b(?:in|en|em|w|в)\\h|[(,])([^,;:.()]+)");

  private TitleUnits() {}

  static Table applied(Table table, Remarks remarks) {
    List<Column> columns = new ArrayList<>(table.columns());
    for (String title : table.titles()) {
      Matcher statement = STATEMENT.matcher(title);
      for (int from = 0; statement.find(from); from = statement.start(2)) {
        String units = statement.group(2);
        if (!Words.saysOnlyUnit(units)) {
          continue;
        }
        // "Costs" are all of them, but "fixed costs" and "times" are one field.
        Heading subject = Headings.byKnownWords(statement.group(1));
        boolean isOfOne =
            subject.isFigure()
                && !subject.names(Field.COST)
                && columns.stream().anyMatch(column -> subject.names(column.field()));
        columns.replaceAll(
            column ->
                isOfOne && !subject.names(column.field())
                    ? column
                    : scaled(column, units, title, remarks));
      }
    }
    return table.withColumns(columns.stream());
  }

  private static Column scaled(Column column, String units, String title, Remarks remarks) {
    Measure measure = column.field().measure();
    Heading.Scale own = column.heading().scale();
    Heading.Scale stated = Headings.scale(units, column.field());
    Unit unit = stated.unit();
    boolean suits =
        unit == null
            ? measure.isMoney() && stated.per() == null
            : measure == Measure.RESOURCE
                ? column.heading().resource().equals(Heading.DISTANCE)
                    && unit.dimension() == Unit.Dimension.DISTANCE
                : measure.admits(unit);
    Heading.Scale scale = own.or(stated);
    if (!suits || scale.equals(own)) {
      return column;
    }
    if (!measure.isMoney()
        || scale.factor().compareTo(own.factor()) != 0
        || (unit != null && unit.size().compareTo(BigDecimal.ONE) != 0)) {
      remarks.notice(
          column
              .header()
              .says(
                  "%s is taken to be in %s, as %s says. If it is not, name its unit in its header."
                      .formatted(column.quoted(), units.strip(), Text.quote(title))));
    }
    return column.in(scale);
  }
}
