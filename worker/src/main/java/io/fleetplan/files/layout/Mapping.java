package io.fleetplan.files.layout;

import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Field.Owner;
import io.fleetplan.files.words.Heading;
import io.fleetplan.files.words.Heading.Basis;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Gives every column its meaning, once. Its candidates are the fields that its header may mean and
 * that its cells and its table allow. It takes the first whose partners other columns offer, unless
 * a later one is essential and no other column offers that. Of two columns that take one field,
 * neither is chosen.
 */
final class Mapping {
  private final Remarks remarks;
  private final Map<Column, List<Column>> candidates = new HashMap<>();

  /** Each column as its first candidate. */
  private final List<Column> offers = new ArrayList<>();

  private boolean pricesVehiclesTrips;

  private Mapping(Remarks remarks) {
    this.remarks = remarks;
  }

  /** The tables, whose keys are known, with only the columns that are read. */
  static List<Table> of(List<Table> tables, Remarks remarks) {
    Mapping mapping = new Mapping(remarks);
    for (Table table : tables) {
      for (Column column : table.figures()) {
        List<Column> able = candidates(table, column);
        mapping.candidates.put(column, able);
        able.stream().limit(1).forEach(mapping.offers::add);
        mapping.pricesVehiclesTrips |=
            table.has(Field.VEHICLE) && !able.isEmpty() && able.get(0).field() == Field.COST;
      }
    }
    return tables.stream().map(mapping::mapped).toList();
  }

  static String tie(Column first, Column second) {
    return second
        .header()
        .says(
            "column %s appears twice, as %s and as %s. Remove one of the two, or say what it holds, as with %s."
                .formatted(
                    first.field().header(),
                    first.quoted(),
                    second.quoted(),
                    second.flag(Field.IGNORE.header())));
  }

  static List<Column> candidates(Table table, Column column) {
    if (column.header().value().isStruck() && table.kind() != Table.Kind.MATRIX) {
      return List.of();
    }
    Heading heading = column.heading();
    List<Value> cells = table.sample(column);
    // What is called by its very name is that, and its cells are refused if they are not.
    boolean isBound =
        heading.basis() == Basis.MAPPED
            || table.kind() == Table.Kind.MATRIX
            || (heading.isExact() && column.name().contains("_"));
    List<Column> able =
        heading.fields().stream()
            .filter(field -> fits(table, column.as(field)))
            .filter(
                field ->
                    Contents.suit(field, cells)
                        || ((isBound || (heading.isExact() && field.isEssential()))
                            && heading.names(field)))
            // Among the vehicles' columns, "Hours" is what each has and not what a trip takes.
            .sorted(
                Comparator.comparing(
                    field ->
                        !table.has(Field.LINE)
                            && field.owner() == Owner.PAIR
                            && field.measure().isAmount()))
            .map(column::as)
            .toList();
    return able.size() < 2 || !table.isOfPairs()
        ? able
        : able.stream()
            .filter(
                one -> one.field().owner() != Owner.VEHICLE || isSameForEachVehicle(table, column))
            .toList();
  }

  /** A list of vehicles or of lines may give what holds for all of a row's pairs. */
  static boolean fits(Table table, Column column) {
    Column vehicle = table.column(Field.VEHICLE);
    boolean hasLine = table.has(Field.LINE);
    return switch (column.field()) {
      case VEHICLE, LINE, RESOURCE, IGNORE -> false;
      case VEHICLE_TYPE -> vehicle != null && !hasLine;
      case CUSTOMER, DEPARTURE -> hasLine;
      case DAYS, SHIFTS -> table.keys().size() == 1;
      case MIN_TRIPS, MAY_RUN -> table.isOfPairs();
      case DONE -> table.kind() == Table.Kind.SCHEDULE;
      // A vehicle's "Distance" could be a range or an odometer.
      case USES ->
          hasLine || (vehicle != null && (!column.isDistance() || column.heading().isExact()));
      // A "Number" or a "Fleet" that is no id counts vehicles only beside their type.
      case COUNT ->
          vehicle != null
              && (!column.heading().isId()
                  || column.heading().namesId()
                  || vehicle.heading().fields().contains(Field.VEHICLE_TYPE));
      default ->
          switch (column.field().owner()) {
            case VEHICLE -> vehicle != null;
            case LINE -> hasLine;
            case PAIR -> vehicle != null || hasLine;
            case REQUEST -> true;
          };
    };
  }

  private static boolean isSameForEachVehicle(Table table, Column column) {
    Column vehicle = Objects.requireNonNull(table.column(Field.VEHICLE));
    Map<String, String> first = new HashMap<>();
    return table.rows().stream()
        .filter(row -> !row.get(vehicle).isEmpty() && !row.get(column).isEmpty())
        .limit(Table.SAMPLE_ROWS)
        .allMatch(
            row ->
                first
                    .computeIfAbsent(row.get(vehicle).text(), id -> row.get(column).text())
                    .equals(row.get(column).text()));
  }

  private Table mapped(Table table) {
    List<Column> taken = new ArrayList<>(table.keys());
    List<Column> open = new ArrayList<>(table.figures());
    open.sort(Comparator.comparingInt(column -> claim(table, column)));

    Map<Column, Column> origins = new HashMap<>();
    for (Column column : open) {
      List<Column> able = candidates.getOrDefault(column, List.of());
      Partners partners = new Partners(offers, able, pricesVehiclesTrips);
      List<Column> met = able.stream().filter(one -> partners.lack(one).isEmpty()).toList();
      Column chosen =
          Stream.concat(met.stream().filter(one -> partners.isWanted(one.field())), met.stream())
              .findFirst()
              .orElse(null);
      Column rival =
          chosen == null
              ? null
              : taken.stream()
                  .filter(other -> partners.areRivals(chosen, other))
                  .findFirst()
                  .orElse(null);
      if (chosen != null && rival == null) {
        taken.add(chosen);
        origins.put(chosen, column);
        if ((!chosen.equals(met.get(0)) && !column.heading().names(chosen.field()))
            || (column.heading().isId()
                && chosen.field() == Field.COUNT
                && !column.heading().namesId())) {
          remarks.notice(
              column
                  .header()
                  .says(
                      "%s is taken to give %s, since nothing else does. If it does not, add what does, or give %s."
                          .formatted(
                              column.quoted(), chosen.field().header(), column.flag("FIELD"))));
        }
      } else if (rival != null
          && rival.field().measure() != Field.Measure.ID
          && claim(table, origins.getOrDefault(rival, rival)) == claim(table, column)) {
        remarks.fault(tie(rival, column));
      } else {
        Unread.tell(
            table, column, partners, able.isEmpty() ? "" : partners.lack(able.get(0)), remarks);
      }
    }

    return table.withColumns(taken.stream().sorted(Comparator.comparingInt(Column::index)));
  }

  /**
   * The lower has a field that two columns take: the user's word, then a program's name for it,
   * then a first meaning.
   */
  private int claim(Table table, Column column) {
    Heading heading = column.heading();
    boolean isProgramsName =
        column.name().matches("(?s)[a-z].*")
            || table.columns().stream()
                .anyMatch(
                    other ->
                        other.heading().isExact() && other.heading().names(Field.AVAILABLE_TIME));
    if (heading.basis() == Basis.MAPPED || (heading.isExact() && isProgramsName)) {
      return heading.basis() == Basis.MAPPED ? 0 : 1;
    }
    boolean isFirstMeaning =
        candidates.getOrDefault(column, List.of()).stream()
            .anyMatch(
                one ->
                    heading.fields().stream()
                        .filter(
                            field -> field.measure().isAmount() == one.field().measure().isAmount())
                        .limit(1)
                        .anyMatch(one.field()::equals));
    return isFirstMeaning ? 2 : 3;
  }
}
