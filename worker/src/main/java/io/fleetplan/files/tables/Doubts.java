package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Period;
import io.fleetplan.files.words.Words;
import io.fleetplan.text.Text;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells of the columns that are read as the manual says, but may well have been meant otherwise.
 */
final class Doubts {
  private Doubts() {}

  static void tell(List<Table> tables, Ledger ledger, Slots slots, Remarks remarks) {
    for (Table table : tables) {
      for (Column column : table.figures()) {
        String doubt = doubt(column, table, tables, slots.isWeek());
        if (!doubt.isEmpty()) {
          remarks.notice(column.header().says(column.quoted() + doubt));
        }
      }
    }
    List<Cell> periods =
        Stream.of(Period.DAY, Period.WEEK, Period.MONTH)
            .flatMap(period -> Stream.ofNullable(ledger.periods.get(period)))
            .toList();
    if (!slots.isWeek() && periods.size() > 1) {
      remarks.notice(
          periods
              .get(1)
              .says(
                  "this and %s name different periods, and are not converted. Give every amount for the one period that is planned, or add a column Days."
                      .formatted(Text.quote(periods.get(0).header()))));
    }
    List<Table> dated = tables.stream().filter(table -> !Slots.columns(table).isEmpty()).toList();
    boolean isOneSided = dated.stream().map(table -> table.has(Field.LINE)).distinct().count() == 1;
    if (slots.isWeek()
        && isOneSided
        && ledger.periods.size() == 1
        && tables.stream().noneMatch(table -> table.has(Field.AVAILABLE_FROM))) {
      Column days = Slots.columns(dated.get(0)).get(0);
      remarks.fault(
          days.header()
              .says(
                  "only one table has days or shifts, and no amount says what period it is for. Add \"per day\" or \"per shift\" to the header of the hours, or give %s."
                      .formatted(days.flag(Field.IGNORE.header()))));
    }
  }

  private static String doubt(Column column, Table table, List<Table> tables, boolean isWeek) {
    Field field = column.field();
    if ((field == Field.IN_SERVICE || field == Field.MAY_RUN)
        && table.rows().stream()
            .map(row -> Words.isYes(row.get(column).text()) ? "yes" : row.get(column).text())
            .collect(Collectors.toSet())
            .equals(Set.of("", "yes"))) {
      return " says yes or nothing, and its empty cells are read as yes too. Write no where that is meant.";
    }
    boolean isOfOneKey = !table.isOfPairs();
    if ((field == Field.MAX_TRIPS || field == Field.CURRENT_TRIPS)
        && (isOfOneKey || Spelling.key(column.name()).equals("linemaxtrips"))) {
      return " is read as holding for each vehicle on each line, and not for their sum. To limit a sum, give each trip a uses:trips of 1, and add limit:trips or shared_limit:trips. A line's own cap is line_max_trips.";
    }
    if (isOfOneKey
        && field.owner() == Field.Owner.PAIR
        && field.isEssential()
        && tables.stream().anyMatch(other -> other.isOfPairs() && other.has(field))) {
      return " is read as a trip's "
          + field.header()
          + ", and only where the rates give none. If it is something else, such as a fixed_cost, say so with --column.";
    }
    if (field == Field.COST && !table.has(Field.LINE) && !Words.mentionsTrip(column.name())) {
      return " is read as the cost of one trip. If it is for an hour, a kilometre or a day, say so in its header.";
    }
    Period period = column.heading().scale().period();
    if (field == Field.FIXED_COST && !isWeek && period.compareTo(Period.WEEK) >= 0) {
      return " is charged in full to each vehicle that runs at all.";
    }
    if (field == Field.TRIPS
        && period == Period.UNSTATED
        && Words.mentionsFrequency(column.name())) {
      return " is read as a number of trips, and not as the minutes between them.";
    }
    boolean isOfPeriod =
        field == Field.AVAILABLE_TIME || field == Field.FIXED_COST || field == Field.LIMIT;
    return isWeek && isOfPeriod && period == Period.UNSTATED
        ? " is taken to be for each day or shift. Its header may say \"per day\", \"per shift\" or \"per week\"."
        : "";
  }
}
