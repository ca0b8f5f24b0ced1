package io.fleetplan.files.tables;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.layout.Column;
import io.fleetplan.files.layout.Table;
import io.fleetplan.files.sheet.Cell;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Unit;
import io.fleetplan.files.words.Words;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Names the resources, and drops the columns that make sense only beside another that is absent.
 */
final class Resources {
  private final Amounts amounts;
  private final Map<String, String> nameByKey = new HashMap<>();
  private final Map<String, String> nameByHeading = new HashMap<>();

  Resources(Amounts amounts) {
    this.amounts = amounts;
  }

  /**
   * "Max speed" is no limit unless something uses speed, and "Passengers" beside "Trips" is no
   * demand unless something has seats.
   */
  static List<Table> withoutIdleColumns(List<Table> tables, Remarks remarks) {
    List<Column> all = tables.stream().flatMap(table -> table.columns().stream()).toList();
    boolean hasTripsOnly =
        all.stream().anyMatch(column -> column.field() == Field.TRIPS)
            && all.stream().noneMatch(column -> column.field() == Field.CAPACITY);
    boolean hasDistance = all.stream().anyMatch(Resources::isDistance);
    Predicate<Column> isIdle =
        column ->
            (column.isTentative()
                    && all.stream()
                        .noneMatch(
                            other -> isLimit(other) != isLimit(column) && areSame(column, other)))
                || (hasTripsOnly && column.field() == Field.DEMAND)
                || (!hasDistance && column.field().isPerDistance());
    for (Column column : all.stream().filter(isIdle).toList()) {
      String lack =
          column.field() == Field.DEMAND
              ? "vehicles' capacity. Add one to have this demand carried."
              : "trips' distance. Add one, such as \"Distance (km)\".";
      Cell header = column.header();
      remarks.notice(
          column.isTentative()
              ? Table.ignored(header)
              : header.says(
                  "column " + header.quoted() + " is ignored, since no column gives the " + lack));
    }
    return tables.stream().map(table -> table.without(isIdle)).toList();
  }

  static boolean isDistance(Column column) {
    return column.field() == Field.USES
        && column.heading().resource().equalsIgnoreCase(Heading.DISTANCE);
  }

  static boolean areSame(Column one, Column other) {
    String name = one.heading().resource();
    return name.equals(other.heading().resource())
        || Spelling.key(name).equals(Spelling.key(other.heading().resource()));
  }

  /** By resource, from the first of the sources that gives it. */
  Map<String, Double> amounts(List<Facts> sources, Field field) {
    Map<String, Double> byName = new LinkedHashMap<>();
    sources.stream()
        .flatMap(facts -> facts.all(field).stream())
        .forEach(fact -> byName.putIfAbsent(name(fact.column()), fact.amount()));
    return byName;
  }

  /** As it is first written. One that goes by a unit goes by the unit that its amounts are in. */
  private String name(Column column) {
    Heading heading = column.heading();
    return nameByHeading.computeIfAbsent(
        heading.resource(),
        written -> {
          Unit named = Words.unit(written);
          String unit = amounts.unitOf(column);
          return nameByKey.computeIfAbsent(
              Spelling.key(written),
              key -> named == null || unit.isEmpty() || named.name().equals(unit) ? written : unit);
        });
  }

  private static boolean isLimit(Column column) {
    return column.field().boundsResource();
  }
}
