package io.fleetplan.files.layout;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading.Certainty;
import java.util.List;
import java.util.stream.Stream;

/** Settles the columns whose meaning hangs on what all the other tables have, or lack. */
final class OpenColumns {
  private final Remarks remarks;
  private List<Table> tables;

  private OpenColumns(List<Table> tables, Remarks remarks) {
    this.tables = tables;
    this.remarks = remarks;
  }

  static List<Table> settled(List<Table> tables, Remarks remarks) {
    OpenColumns open = new OpenColumns(tables, remarks);
    open.tables = tables.stream().map(open::withoutStrayPins).map(open::withoutStrayDone).toList();
    Stream.of(Field.values()).filter(Field::isEssential).forEach(open::supply);
    open.tables = open.tables.stream().map(open::withoutPartlyKnown).toList();
    open.tables.forEach(open::tellOfDefaults);
    return open.tables;
  }

  /** A pin belongs to one vehicle on one line. A line's own least number is its trips. */
  private Table withoutStrayPins(Table table) {
    Column pin = table.column(Field.MIN_TRIPS);
    if (pin == null || table.isOfPairs()) {
      return table;
    }
    if (table.has(Field.LINE) && !table.has(Field.TRIPS)) {
      return table.with(pin, pin.as(Field.TRIPS));
    }
    remarks.notice(
        pin.header()
            .says(
                "column %s is ignored, since a least number of trips is for one vehicle on one line. Give it beside their time and cost."
                    .formatted(quote(pin.name()))));
    return table.without(pin::equals);
  }

  private Table withoutStrayDone(Table table) {
    Column done = table.column(Field.DONE);
    if (done == null || table.kind() == Table.Kind.SCHEDULE) {
      return table;
    }
    remarks.notice(
        done.header()
            .says(
                "column %s is ignored. Give the trips done with the plan in force, in a table of vehicle, line, current_trips and done."
                    .formatted(quote(done.name()))));
    return table.without(done::equals);
  }

  /** Takes the one column that could hold an essential field which none is named for. */
  private void supply(Field field) {
    if (columns().anyMatch(column -> column.field() == field && !isPartlyKnown(column))) {
      return;
    }
    // With the vehicles' time given, a demand and a capacity are what they say, and need no trips.
    boolean carriesLoads = field == Field.TRIPS && has(Field.DEMAND) && has(Field.CAPACITY);
    List<Column> able =
        columns()
            .filter(
                column -> isPartlyKnown(column) ? column.field() == field : isLoadOr(field, column))
            .toList();
    if (able.isEmpty() && field == Field.TRIPS) {
      able =
          tables.stream()
              .filter(table -> table.has(Field.LINE))
              .flatMap(table -> table.columns().stream())
              .filter(OpenColumns::isBareQuantity)
              .toList();
    }
    if (able.size() == 1 && !carriesLoads) {
      Column column = able.get(0);
      Column settled =
          new Column(
              column.index(),
              column.header(),
              column.name(),
              field,
              column.heading().with(Certainty.WORDED));
      tables = tables.stream().map(table -> table.with(column, settled)).toList();
      remarks.notice(
          column
              .header()
              .says(
                  "%s is taken to give %s, since nothing else does. If it does not, add what does, or say what it holds with --column."
                      .formatted(quote(column.name()), field.header())));
    }
  }

  /** "Capacity" may be a vehicle's time, and "Demand" a line's trips. */
  private static boolean isLoadOr(Field field, Column column) {
    return column.field().measure() == Field.Measure.LOAD
        && column.heading().fields().contains(field)
        && column.heading().scale().unit() == null;
  }

  /** "Quantity" beside a line may count its trips, and not vehicles. */
  private static boolean isBareQuantity(Column column) {
    return column.field() == Field.COUNT && column.heading().fields().contains(Field.TRIPS);
  }

  private Table withoutPartlyKnown(Table table) {
    table.columns().stream()
        .filter(OpenColumns::isPartlyKnown)
        .forEach(column -> remarks.notice(Table.ignored(column.header())));
    return table.without(OpenColumns::isPartlyKnown);
  }

  /** A vehicle's "Cost" may well be its fixed cost, and its "Max trips" a limit on all together. */
  private void tellOfDefaults(Table table) {
    for (Column column : table.figures()) {
      if (table.isOfPairs() && !Spelling.key(column.name()).equals("linemaxtrips")) {
        continue;
      }
      Field field = column.field();
      if (field == Field.MAX_TRIPS || field == Field.CURRENT_TRIPS) {
        remarks.notice(
            column
                .header()
                .says(
                    "%s is read as holding for each vehicle on each line, and not for their sum. To limit a sum, give each trip a uses:trips of 1, and add limit:trips or shared_limit:trips. A line's own cap is line_max_trips."
                        .formatted(quote(column.name()))));
      } else if (field.owner() == Field.Owner.PAIR
          && field.isEssential()
          && tables.stream().anyMatch(other -> other.isOfPairs() && other.has(field))) {
        remarks.notice(
            column
                .header()
                .says(
                    "%s is read as a trip's %s, and only where the rates give none. If it is something else, such as a fixed_cost, say so with --column."
                        .formatted(quote(column.name()), field.header())));
      }
    }
  }

  private boolean has(Field field) {
    return columns().anyMatch(column -> column.field() == field);
  }

  private Stream<Column> columns() {
    return tables.stream().flatMap(table -> table.columns().stream());
  }

  private static boolean isPartlyKnown(Column column) {
    return column.heading().certainty() == Certainty.PARTLY_KNOWN;
  }
}
