package io.fleetplan.files.tables;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.input.Week;
import io.fleetplan.files.tables.Facts.Fact;
import io.fleetplan.files.tables.Roster.Job;
import io.fleetplan.files.tables.Roster.Turn;
import io.fleetplan.files.words.Field;
import io.fleetplan.files.words.Period;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes a shared resource of each limit or pin that spans several of a vehicle's days or shifts,
 * and one for each day of what the fleet has daily.
 */
final class WeekLimits {
  /** These hold for one vehicle in one slot, and cannot be spread over several. */
  private static final Set<Field> OF_ONE_SLOT =
      EnumSet.of(
          Field.FIXED_COST, Field.MIN_TIME, Field.MINIMUM, Field.MAX_OVERTIME, Field.MAX_LINES);

  /** A pin or a cap, and what it spans. */
  private record Bound(Field field, String name, double trips) {}

  private final PlanningRequest request;
  private final boolean isWeek;
  private final Resources resources;
  private final Remarks remarks;
  private final Map<Bound, List<Rate>> bounds = new LinkedHashMap<>();

  WeekLimits(PlanningRequest request, boolean isWeek, Resources resources, Remarks remarks) {
    this.request = request;
    this.isWeek = isWeek;
    this.resources = resources;
    this.remarks = remarks;
  }

  /** A pin or a cap is for all the days of its line's quantity, unless it names a period. */
  void see(Turn turn, Job job, Rate rate, Said said) {

    for (Field field :
        isWeek
            ? List.of(Field.MIN_TRIPS, Field.MAX_TRIPS, Field.CURRENT_TRIPS)
            : List.<Field>of()) {
      Fact fact = said.get(field);
      if (fact != null
          && fact.amount() > 0
          && !request.getOutOfService().contains(turn.vehicle().getId())) {
        String span =
            fact.period() == Period.UNSTATED
                ? job.line().getId()
                : Roster.named(job.id(), turn.slot().within(fact.period()));
        String name =
            turn.member() + (field == Field.MAX_TRIPS ? " at most on " : Week.PINNED) + span;
        bounds
            .computeIfAbsent(new Bound(field, name, fact.amount()), first -> new ArrayList<>())
            .add(rate);
        if (field == Field.CURRENT_TRIPS) {
          remarks.fault(
              fact.cell()
                  .says(
                      "nothing says on which day these trips run. Give the plan in force with --from."));
        }
      }
    }
  }

  void apply(List<Turn> turns, Said fleet) {
    bounds.forEach(
        (bound, spanned) -> {
          for (Rate rate : spanned.size() > 1 ? spanned : List.<Rate>of()) {
            rate.setMinTrips(bound.field == Field.MIN_TRIPS ? 0 : rate.getMinTrips());
            rate.setUses(Resources.with(rate.getUses(), bound.name, 1.0));
            (bound.field == Field.MIN_TRIPS
                    ? request.getSharedMinimums()
                    : request.getSharedLimits())
                .put(bound.name, bound.trips);
          }
        });
    for (List<Turn> own :
        turns.stream()
            .collect(Collectors.groupingBy(Turn::member, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      own.forEach(turn -> turn.said().all().forEach(fact -> spread(fact, turn, own)));
    }
    Stream.of(Field.SHARED_LIMIT, Field.SHARED_MINIMUM)
        .flatMap(field -> fleet.all(field).stream())
        .forEach(fact -> repeat(fact, turns));
  }

  private void spread(Fact fact, Turn turn, List<Turn> own) {
    Field field = fact.field();
    String span = turn.slot().within(fact.period());
    List<Vehicle> spanned =
        own.stream()
            .filter(other -> other.slot().within(fact.period()).equals(span))
            .map(Turn::vehicle)
            .toList();
    boolean isLimit = field == Field.AVAILABLE_TIME || field == Field.LIMIT;
    if ((isLimit || OF_ONE_SLOT.contains(field))
        && (fact.period() == Period.MONTH || (!isLimit && spanned.size() > 1))) {
      remarks.fault(
          fact.cell()
              .says(
                  "%s for a %s cannot be spread over days or shifts. Give it for each of them."
                      .formatted(field.header(), fact.period().word())));
    } else if (isLimit
        && spanned.size() > 1
        && turn.said().all(field).contains(fact)
        && (field == Field.LIMIT
            || fact.amount()
                < spanned.stream()
                    .mapToDouble(one -> one.getAvailableTime() + one.getMaxOvertime())
                    .sum())) {
      String resource = field == Field.LIMIT ? resources.name(fact.column()) : "";
      String name =
          resource.isEmpty()
              ? Week.timeOf(Roster.named(turn.member(), span))
              : resource + " of " + Roster.named(turn.member(), span);
      request.getSharedLimits().merge(name, fact.amount(), Math::min);
      spanned.forEach(vehicle -> copy(vehicle, resource, name));
    }
  }

  /**
   * Drivers are there anew in each slot. What trips use is for the week, unless it names a period.
   */
  private void repeat(Fact fact, List<Turn> turns) {
    String resource = resources.name(fact.column());
    boolean isOfVehicles =
        turns.stream().anyMatch(turn -> turn.vehicle().getUses().containsKey(resource));
    Period period =
        fact.period() != Period.UNSTATED
            ? fact.period()
            : isOfVehicles ? Period.SHIFT : Period.WEEK;
    if (fact.period() == Period.UNSTATED || period == Period.MONTH) {
      remarks.notice(
          fact.cell()
              .says(
                  "%s is taken to hold for %s. If it does not, add \"per day\" or \"per week\" to its name."
                      .formatted(
                          fact.column().quoted(),
                          period == Period.SHIFT ? "each day or shift" : "the whole week")));
    }
    Map<String, Double> bounded =
        fact.field() == Field.SHARED_LIMIT
            ? request.getSharedLimits()
            : request.getSharedMinimums();
    bounded.remove(resource);
    for (Turn turn : turns) {
      String name = Roster.named(resource, turn.slot().within(period));
      bounded.put(name, fact.amount());
      copy(turn.vehicle(), resource, name);
    }
  }

  /**
   * Lets the vehicle use as much of a second resource as of the first, which is its time if that is
   * empty.
   */
  private static void copy(Vehicle vehicle, String resource, String name) {
    vehicle.setUses(Resources.with(vehicle.getUses(), name, vehicle.getUses().get(resource)));
    vehicle.setUsesPerDistance(
        Resources.with(
            vehicle.getUsesPerDistance(), name, vehicle.getUsesPerDistance().get(resource)));
    for (Rate rate : vehicle.getRates().values()) {
      rate.setUses(
          Resources.with(
              rate.getUses(),
              name,
              resource.isEmpty() ? Double.valueOf(rate.getTime()) : rate.getUses().get(resource)));
      rate.setSetupUses(
          Resources.with(
              rate.getSetupUses(),
              name,
              resource.isEmpty()
                  ? Double.valueOf(rate.getSetupTime())
                  : rate.getSetupUses().get(resource)));
    }
  }
}
