package io.fleetplan.files.layout;

import io.fleetplan.files.words.Field;
import java.util.List;

/**
 * What all the other columns offer, as one column sees it. Many a field means nothing without a
 * certain other.
 */
final class Partners {
  private final List<Column> others;

  /** A cost in the table of lines, such as a toll, cannot hold what a vehicle costs to run. */
  private final boolean pricesVehiclesTrips;

  /**
   * @param own the column's candidates, of which one is among the offers
   */
  Partners(List<Column> offers, List<Column> own, boolean pricesVehiclesTrips) {
    this.pricesVehiclesTrips = pricesVehiclesTrips;
    others = offers.stream().filter(offer -> !own.contains(offer)).toList();
  }

  boolean offers(Field... fields) {
    return others.stream().anyMatch(other -> List.of(fields).contains(other.field()));
  }

  /** Whether there is no request without it, and nothing else gives it. */
  boolean isWanted(Field field) {
    // With the vehicles' time given, a demand and a capacity are what they say, and need no trips.
    boolean carriesLoads =
        offers(Field.CAPACITY) && offers(Field.AVAILABLE_TIME, Field.AVAILABLE_UNTIL);
    return field.isEssential()
        && !offers(field)
        && switch (field) {
          case TRIPS -> !carriesLoads;
          case AVAILABLE_TIME -> !offers(Field.AVAILABLE_UNTIL);
          default -> true;
        };
  }

  /** In a week, hours a day and hours a week are two things. */
  boolean areRivals(Column one, Column other) {
    return one.field() == other.field()
        && one.sharesResource(other)
        && (one.heading().scale().period() == other.heading().scale().period()
            || !offers(Field.DAYS, Field.SHIFTS));
  }

  /** Why the column cannot be read as its field; empty if it can. */
  String lack(Column column) {
    Field field = column.field();
    if (!column.heading().isKnown()) {
      boolean isMet =
          others.stream()
              .anyMatch(
                  other ->
                      other.field().boundsResource() != field.boundsResource()
                          && other.sharesResource(column));
      return isMet ? "" : "nothing else names it";
    }
    boolean isByUse = field == Field.COST_PER_TIME || field == Field.COST_PER_DISTANCE;
    if (isByUse && !column.heading().isExact() && pricesVehiclesTrips) {
      return "a trip's cost is given, and may hold it already. To charge it on top, give "
          + column.flag(field.header());
    }
    return switch (field) {
      case COST_PER_DISTANCE, USES_PER_DISTANCE ->
          unless(others.stream().anyMatch(Column::isDistance), "the trips' distance");
      // A site's "Max load" may well be what its road bears.
      case DEMAND ->
          column.heading().names(Field.CAPACITY)
              ? unless(offers(Field.MIN_DEMAND), "a contract's minimum")
              : unless(offers(Field.CAPACITY) || !offers(Field.TRIPS), "the vehicles' capacity");
      case MIN_DEMAND, OPTIONAL_DEMAND ->
          unless(
              offers(Field.DEMAND) || (field == Field.OPTIONAL_DEMAND && offers(Field.MIN_DEMAND)),
              "a demand");
      case OPTIONAL_PRICE ->
          unless(
              offers(Field.MIN_DEMAND, Field.OPTIONAL_DEMAND),
              "a contract's minimum, or what is optional");
      case AVAILABLE_FROM -> unless(offers(Field.AVAILABLE_UNTIL), "the shift's end");
      case AVAILABLE_UNTIL -> unless(offers(Field.AVAILABLE_FROM), "the shift's start");
      case PER -> unless(offers(Field.DAYS, Field.SHIFTS), "days or shifts");
      case CUSTOMER -> unless(offers(Field.NOT_WITH), "not_with");
      default -> "";
    };
  }

  private static String unless(boolean isMet, String partner) {
    return isMet ? "" : "no column gives " + partner;
  }
}
