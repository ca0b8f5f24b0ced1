package io.fleetplan.files.strict;

import static io.fleetplan.text.Text.quote;
import static java.util.Objects.requireNonNullElse;

import io.fleetplan.files.input.ReadOptions.DecimalMark;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Figure;
import io.fleetplan.files.words.TextCells;
import io.fleetplan.files.words.Unit;
import io.fleetplan.text.Clock;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a strict table. What is blank or faulty is null, and a fault is noted. */
public record Entry(StrictTable table, int row, Remarks remarks) {
  public String text(Column column) {
    Cell cell = table.cell(row, column);
    if (cell.value().kind() == Value.Kind.UNCALCULATED) {
      fault(
          column,
          "is a formula without a value. Open the file in a spreadsheet program, and save it.");
    }
    return table.sheet.isCsv() ? TextCells.unguard(cell.text()) : cell.text();
  }

  /** Whether all of these are filled in; a fault for each that is not. */
  public boolean needs(Column... columns) {
    List<Column> blank = Arrays.stream(columns).filter(column -> text(column).isEmpty()).toList();
    blank.forEach(column -> fault(column, "is empty. Fill it in."));
    return blank.isEmpty();
  }

  public double amount(Column column, double otherwise) {
    return requireNonNullElse(amount(column), otherwise);
  }

  /** Zero or more, in the column's unit. */
  public @Nullable Double amount(Column column) {
    Figure figure = Figure.of(table.cell(row, column).value());
    if (figure != null
        && figure.isClock()
        && (column.unit.equals("min") || column == Column.MOST_HOURS)) {
      return Clock.minutes(figure.withPoint()) / (column == Column.MOST_HOURS ? 60 : 1);
    }
    Unit unit = figure == null ? null : figure.unit();
    if (figure == null
        || figure.isClock()
        || (unit != null && !unit.isMoney() && !figure.sign().equalsIgnoreCase(column.unit))
        || !(figure.likeliest() >= 0 && Double.isFinite(figure.likeliest()))) {
      return refuse(
          column,
          "is no number of 0 or more"
              + (column.unit.isEmpty() ? "" : " " + column.unit)
              + ". Write one, such as 12.");
    }
    DecimalMark mark = table.sheet.file().options().decimalMark();
    if (figure.isAmbiguous() && mark == null && !table.sheet.isCommaSeparated()) {
      return refuse(
          column,
          "could have decimals or thousands. Give --decimal-mark point or --decimal-mark comma.");
    }
    return figure.isAmbiguous() && mark == DecimalMark.COMMA
        ? figure.withComma()
        : figure.likeliest();
  }

  /** In minutes after midnight. */
  public @Nullable Double timeOfDay(Column column) {
    Figure figure = Figure.of(table.cell(row, column).value());
    return figure == null || !figure.isClock() || figure.withPoint() < 0
        ? refuse(column, "is no time of day. Write it as 06:30, and after midnight as 24:10.")
        : Double.valueOf(Clock.minutes(figure.withPoint()));
  }

  /** A time of day, or a number in its request's own unit. */
  public @Nullable Double moment(Column column) {
    Figure figure = Figure.of(table.cell(row, column).value());
    return figure == null || figure.unit() != null || !Double.isFinite(figure.likeliest())
        ? timeOfDay(column)
        : Double.valueOf(figure.likeliest());
  }

  private @Nullable Double refuse(Column column, String complaint) {
    if (!text(column).isEmpty()) {
      fault(column, quote(text(column)) + " " + complaint);
    }
    return null;
  }

  public void fault(Column column, String complaint) {
    remarks.fault(table.cell(row, column).says(complaint));
  }

  /** Those of one column are taken to be alike. */
  public void notice(Column column, String remark) {
    remarks.notice(table.sheet.place() + column, table.cell(row, column).says(remark));
  }
}
