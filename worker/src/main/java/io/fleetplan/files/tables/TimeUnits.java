package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.Headings;
import io.fleetplan.files.words.Unit;
import io.fleetplan.text.Text;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the unit of bare times beside those that name one, where the same unit would let no trip
 * fit any vehicle: 50 beside 8 hours is minutes, and 8 beside 50 minutes is hours.
 */
final class TimeUnits {
  private record Side(Column column, DoubleSummaryStatistics times, boolean isBare) {
    @Nullable Unit unit() {
      return column.heading().scale().unit();
    }
  }

  private TimeUnits() {}

  static List<Table> completed(List<Table> tables, Remarks remarks) {
    Side budgets = side(tables, Field.AVAILABLE_TIME);
    Side trips = side(tables, Field.TIME);
    if (budgets == null
        || trips == null
        || !budgets.isBare
        || !trips.isBare
        || trips.times.getMin() <= budgets.times.getMax()) {
      return tables;
    }
    if (Unit.HOURS.equals(budgets.unit()) && trips.unit() == null) {
      return assume(tables, trips, Unit.MINUTES, remarks);
    }
    return Unit.MINUTES.equals(trips.unit()) && budgets.unit() == null
        ? assume(tables, budgets, Unit.HOURS, remarks)
        : tables;
  }

  /** Null unless just one column has the field, and holds some times. */
  private static @Nullable Side side(List<Table> tables, Field field) {
    List<Table> having = tables.stream().filter(table -> table.has(field)).toList();
    Column column = having.size() == 1 ? having.get(0).column(field) : null;
    if (column == null) {
      return null;
    }
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    boolean isBare = true;
    for (Table.Row row : having.get(0).rows()) {
      Figure figure = Figure.of(row.get(column).value());
      if (figure != null && figure.withPoint() != 0) {
        isBare &= figure.unit() == null && !figure.isAmbiguous();
        times.accept(figure.likeliest());
      }
    }
    return times.getCount() == 0 ? null : new Side(column, times, isBare);
  }

  private static List<Table> assume(List<Table> tables, Side side, Unit unit, Remarks remarks) {
    Column old = side.column;
    remarks.notice(
        old.header()
            .says(
                "%s names no unit, and is taken to be in %s, since otherwise no trip would fit any vehicle. If that is wrong, name the unit in the header."
                    .formatted(Text.quote(old.name()), unit.name())));
    Column named = old.in(old.heading().scale().or(Headings.scale(unit.name(), old.field())));
    return tables.stream()
        .map(
            table ->
                table.withColumns(
                    table.columns().stream().map(column -> column.equals(old) ? named : column)))
        .toList();
  }
}
