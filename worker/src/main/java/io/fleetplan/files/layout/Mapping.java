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
  /**
   * A column as the field that it chooses.
   *
   * @param rank the lower has a field that two choose: the user's word, a program's name for it, a
   *     header's first meaning, any other
   */
  private record Claim(Column column, int rank, boolean isAssumed, Partners partners) {}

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
    Column vehicles = Objects.requireNonNull(table.column(Field.VEHICLE));
    Map<String, String> first = new HashMap<>();
    String vehicle = "";
    for (Table.Row row :
        table.rows().subList(0, Math.min(table.rows().size(), Table.SAMPLE_ROWS))) {
      vehicle = row.get(vehicles).isEmpty() ? vehicle : row.get(vehicles).text();
      String cell = row.get(column).text();
      if (!cell.isEmpty() && !first.computeIfAbsent(vehicle, id -> cell).equals(cell)) {
        return false;
      }
    }
    return true;
  }

  private Table mapped(Table table) {
    List<Column> read = new ArrayList<>(table.keys());
    List<Claim> granted = new ArrayList<>();
    List<Claim> claims =
        table.figures().stream()
            .map(column -> claim(table, column))
            .sorted(Comparator.comparingInt(Claim::rank))
            .toList();
    for (Claim claim : claims) {
      Column column = claim.column;
      Claim rival =
          granted.stream()
              .filter(other -> claim.partners.areRivals(column, other.column))
              .findFirst()
              .orElse(null);
      if (column.field() != Field.IGNORE && rival == null) {
        granted.add(claim);
        read.add(column);
        if (claim.isAssumed) {
          remarks.notice(
              column
                  .header()
                  .says(
                      "%s is taken to give %s, since nothing else does. If it does not, add what does, or give %s."
                          .formatted(
                              column.quoted(), column.field().header(), column.flag("FIELD"))));
        }
      } else if (rival != null && rival.rank == claim.rank && !column.field().isId()) {
        remarks.fault(tie(rival.column, column));
      } else {
        Unread.tell(table, column, claim.partners, remarks);
      }
    }
    return table.withColumns(read.stream().sorted(Comparator.comparingInt(Column::index)));
  }

  private Claim claim(Table table, Column column) {
    List<Column> able = candidates.getOrDefault(column, List.of());
    Partners partners = new Partners(offers, able, pricesVehiclesTrips);
    List<Column> met = able.stream().filter(one -> partners.lack(one).isEmpty()).toList();
    Column chosen =
        Stream.concat(met.stream().filter(one -> partners.isWanted(one.field())), met.stream())
            .findFirst()
            .orElse(column);
    Heading heading = column.heading();
    boolean isAssumed =
        !met.isEmpty()
            && ((!chosen.equals(met.get(0)) && !heading.names(chosen.field()))
                || (chosen.field() == Field.COUNT && heading.isId() && !heading.namesId()));
    boolean isProgramsName =
        heading.isExact()
            && (column.name().matches("(?s)[a-z].*")
                || table.columns().stream()
                    .anyMatch(
                        other ->
                            other.heading().isExact()
                                && other.heading().names(Field.AVAILABLE_TIME)));
    boolean isFirstMeaning =
        heading.fields().stream()
            .filter(field -> field.measure().isAmount() == chosen.field().measure().isAmount())
            .limit(1)
            .map(column::as)
            .anyMatch(met::contains);
    return new Claim(
        chosen,
        heading.basis() == Basis.MAPPED
            ? 0
            : isProgramsName && isFirstMeaning ? 1 : isFirstMeaning ? 2 : 3,
        isAssumed,
        partners);
  }
}
