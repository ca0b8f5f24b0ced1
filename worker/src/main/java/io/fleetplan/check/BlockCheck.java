package io.fleetplan.check;

import static io.fleetplan.check.Exact.exceeds;
import static io.fleetplan.text.Numbers.decimal;
import static io.fleetplan.text.Numbers.plain;
import static io.fleetplan.text.Text.quote;
import static java.math.BigDecimal.ZERO;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.Line;
import io.fleetplan.Rate;
import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.text.Numbers;
import io.fleetplan.wire.Limits;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One vehicle's legs: whether they can be driven, and what they take and cost. */
public final class BlockCheck {
  /** What has been used of each resource by this moment, less what was refilled. */
  public record Level(double time, Map<String, BigDecimal> spent) {}

  public final List<ResultProblem> faults = new ArrayList<>();

  /** Of each resource in all, and what has not been refilled of it at the end. */
  public final Map<String, BigDecimal> uses = new TreeMap<>();

  public final Map<String, BigDecimal> spent = new HashMap<>();

  /** At both ends of each leg, for a vehicle with limits. */
  public final List<Level> levels = new ArrayList<>();

  public BigDecimal time = ZERO;

  /** When its next trip could leave; null before its first. */
  public @Nullable BigDecimal ready;

  final Map<String, Integer> tripsByLine = new LinkedHashMap<>();
  final Map<String, BigDecimal> standingByLine = new LinkedHashMap<>();
  BigDecimal tripCost = ZERO;
  BigDecimal standingCost = ZERO;
  BigDecimal distance = ZERO;
  double gains;

  private final TimetableIndex index;
  private final Vehicle vehicle;
  private final String name;
  private final List<Leg> legs;
  private final List<Leg> emptyRuns = new ArrayList<>();
  private final Set<String> exhausted = new HashSet<>();

  /** An unfinished block need not be back at its depot. */
  public BlockCheck(
      TimetableIndex index, Vehicle vehicle, String name, List<Leg> legs, boolean isFinished) {
    this.index = index;
    this.vehicle = vehicle;
    this.name = name;
    this.legs = legs;
    if (!legs.stream().allMatch(leg -> Double.isFinite(leg.getDeparture() + leg.getArrival()))) {
      fault("NOT_FINITE", "has a leg whose times are not finite. Correct them.");
      return;
    }
    checkPast();
    if (legs.isEmpty()) {
      return;
    }
    checkEnds(isFinished && !index.isOutOfService(name));
    take(vehicle.getUses(), BigDecimal.ONE);
    Leg before = null;
    for (Leg leg : legs) {
      if (before != null) {
        waitFor(before, leg);
      }
      noteLevel(leg.getDeparture());
      drive(leg.getTrip() == null ? checkEmptyRun(leg) : checkTrip(leg), leg);
      noteLevel(leg.getArrival());
      before = leg;
    }
    if (exceeds(time, decimal(vehicle.getAvailableTime()))) {
      fault(
          "OVER_TIME",
          "is away from its depot for %s its availableTime of %s. Move trips to another vehicle.",
          Exact.overrun(time, decimal(vehicle.getAvailableTime())),
          plain(vehicle.getAvailableTime()));
    }
  }

  private void noteLevel(double moment) {
    if (!vehicle.getLimits().isEmpty()) {
      levels.add(new Level(moment, Map.copyOf(spent)));
    }
  }

  private void checkPast() {
    List<Leg> past = index.past(name);
    List<Leg> own = legs.stream().filter(leg -> index.isPast(leg.getDeparture())).toList();
    if (!keys(own).equals(keys(past))) {
      fault(
          "PAST_CHANGED",
          "does not keep the legs that left before now, as currentSchedule has them. Restore them, and let no other leg leave so early.");
    }
    if (index.isOutOfService(name) && own.size() < legs.size()) {
      fault("OUT_OF_SERVICE", "is out of service. Remove the legs that it has not begun.");
    }
  }

  private static List<List<Object>> keys(List<Leg> some) {
    return some.stream()
        .map(
            leg ->
                List.<Object>of(
                    Optional.ofNullable(leg.getTrip()),
                    leg.getFrom(),
                    leg.getTo(),
                    leg.getDeparture() + 0.0))
        .toList();
  }

  private void checkEnds(boolean mustReturn) {
    String depot = vehicle.getDepot();
    Leg first = legs.get(0);
    Leg last = legs.get(legs.size() - 1);
    if (depot != null
        && (!first.getFrom().equals(depot) || (mustReturn && !last.getTo().equals(depot)))) {
      fault("NOT_AT_DEPOT", "must start and end at its depot %s. Add the empty run.", quote(depot));
    }
    if (depot == null
        && Stream.of(first, last)
            .anyMatch(leg -> leg.getTrip() == null && !index.isPast(leg.getDeparture()))) {
      fault(
          "NOT_AT_DEPOT",
          "has no depot, so it must start and end with a trip. Remove the empty run.");
    }
    if ((vehicle.getAvailableFrom() != null
            && exceeds(vehicle.getAvailableFrom(), first.getDeparture()))
        || (vehicle.getAvailableUntil() != null
            && exceeds(last.getArrival(), vehicle.getAvailableUntil()))) {
      fault(
          "OUTSIDE_HOURS",
          "runs from %s to %s, which is outside its availableFrom and availableUntil. Move trips to another vehicle.",
          index.clock.at(first.getDeparture()),
          index.clock.at(last.getArrival()));
    }
  }

  private void waitFor(Leg before, Leg leg) {
    if (!leg.getFrom().equals(before.getTo()) || exceeds(before.getArrival(), leg.getDeparture())) {
      fault(
          "NOT_THERE",
          "is to leave %s at %s, but its leg before ends at %s at %s. Add an empty run, or move a trip.",
          quote(leg.getFrom()),
          index.clock.at(leg.getDeparture()),
          quote(before.getTo()),
          index.clock.at(before.getArrival()));
    }
    BigDecimal wait = decimal(leg.getDeparture()).subtract(decimal(before.getArrival()));
    if (leg.getFrom().equals(vehicle.getDepot())) {
      vehicle
          .getRefills()
          .forEach(
              (resource, rate) ->
                  spent.computeIfPresent(
                      resource,
                      (key, amount) -> amount.subtract(Exact.priced(wait, rate)).max(ZERO)));
    } else {
      time = time.add(wait);
    }
  }

  /** Returns its distance. */
  private double checkEmptyRun(Leg leg) {
    EmptyRun run = index.run(leg.getFrom(), leg.getTo());
    if (run == null
        || Exact.differs(Numbers.sum(leg.getArrival(), -leg.getDeparture()), run.getTime())) {
      fault(
          "NO_SUCH_EMPTY_RUN",
          "runs empty from %s to %s at %s, and emptyRuns has no such run of that time. Correct one of the two.",
          quote(leg.getFrom()),
          quote(leg.getTo()),
          index.clock.at(leg.getDeparture()));
      return 0;
    }
    if (!index.isPast(leg.getDeparture())) {
      emptyRuns.add(leg);
      boolean isUnderWay = ready != null || index.isPast(legs.get(0).getDeparture());
      if (emptyRuns.size()
          > (isUnderWay && emptyRuns.get(0).getTo().equals(vehicle.getDepot()) ? 2 : 1)) {
        fault(
            "EMPTY_RUNS_CHAINED",
            "makes another empty run in a row at %s. Between two trips, use one, or two through its depot.",
            index.clock.at(leg.getDeparture()));
      }
    }
    ready = ready == null ? null : ready.add(decimal(run.getTime()));
    return run.getDistance();
  }

  /** Returns its distance. */
  private double checkTrip(Leg leg) {
    emptyRuns.clear();
    TimetableIndex.Service service = index.trips.get(leg.getTrip());
    String id = quote(leg.getTrip());
    if (service == null) {
      fault(
          "UNKNOWN_TRIP",
          "runs %s, which is not among the departures. Correct its id, or add it.",
          id);
      return 0;
    }
    Departure trip = service.departure();
    Line line = service.line();
    if (!leg.getFrom().equals(trip.getFrom())
        || !leg.getTo().equals(trip.getTo())
        || Exact.differs(leg.getDeparture(), trip.getDeparture())
        || Exact.differs(leg.getArrival(), trip.getArrival())) {
      fault(
          "NOT_AS_TIMETABLED",
          "does not run %s from %s at %s to %s at %s, as it is timetabled. Correct one of the two.",
          id,
          quote(trip.getFrom()),
          index.clock.at(trip.getDeparture()),
          quote(trip.getTo()),
          index.clock.at(trip.getArrival()));
    }
    if (ready != null
        && !index.isPast(leg.getDeparture())
        && exceeds(ready, decimal(leg.getDeparture()))) {
      fault(
          "LAYOVER_TOO_SHORT",
          "is not ready for %s at %s until %s, after its layover and any empty run. Move one of the two trips.",
          id,
          index.clock.at(leg.getDeparture()),
          index.clock.at(ready.doubleValue()));
    }
    ready =
        decimal(trip.getArrival()).add(decimal(Math.max(trip.getLayover(), vehicle.getTurnTime())));
    tripsByLine.merge(line.getId(), 1, Integer::sum);
    Rate rate = vehicle.getRates().get(line.getId());
    if (rate == null) {
      fault(
          "NO_RATE",
          "runs %s, but has no rate for its line %s. Add the rate, or move the trip.",
          id,
          quote(line.getId()));
    } else {
      charge(trip, line, rate);
    }
    return trip.getDistance();
  }

  private void charge(Departure trip, Line line, Rate rate) {
    tripCost = tripCost.add(decimal(rate.getCost()));
    gains += Math.max(0, -rate.getCost());
    take(rate.getUses(), BigDecimal.ONE);
    double seats = seats(vehicle, rate);
    if (trip.getPassengers() != null && trip.getPassengers() > seats) {
      BigDecimal standing = decimal(trip.getPassengers()).subtract(decimal(seats));
      standingByLine.merge(line.getId(), standing, BigDecimal::add);
      if (line.getUnservedDemandCost() == null) {
        fault(
            "TOO_SMALL",
            "has a capacity of %s, and %s has %s passengers. Move the trip, or set its line's unservedDemandCost.",
            plain(seats),
            quote(trip.getId()),
            plain(trip.getPassengers()));
      } else {
        standingCost = standingCost.add(Exact.priced(standing, line.getUnservedDemandCost()));
      }
    }
  }

  /** None, unless a capacity is given. */
  public static double seats(Vehicle vehicle, Rate rate) {
    return Objects.requireNonNullElse(
        rate.getCapacity(), Objects.requireNonNullElse(vehicle.getCapacity(), 0.0));
  }

  private void drive(double length, Leg leg) {
    time = time.add(decimal(leg.getArrival())).subtract(decimal(leg.getDeparture()));
    distance = distance.add(decimal(length));
    take(vehicle.getUsesPerDistance(), decimal(length));
    vehicle
        .getLimits()
        .forEach(
            (resource, most) -> {
              BigDecimal amount = spent.getOrDefault(resource, ZERO);
              if (exceeds(amount, decimal(most)) && exhausted.add(resource)) {
                fault(
                    "OVER_LIMIT",
                    "is out of %s at %s: it needs %s its limit of %s. Move trips to another vehicle.",
                    quote(resource),
                    index.clock.at(leg.getArrival()),
                    Exact.overrun(amount, decimal(most)),
                    plain(most));
              }
            });
  }

  private void take(Map<String, Double> amounts, BigDecimal times) {
    amounts.forEach(
        (resource, amount) -> {
          uses.merge(resource, Exact.priced(times, amount), BigDecimal::add);
          spent.merge(resource, Exact.priced(times, amount), BigDecimal::add);
        });
  }

  BigDecimal fixedCost() {
    return legs.isEmpty() ? ZERO : decimal(vehicle.getFixedCost());
  }

  BigDecimal distanceCost() {
    return Exact.priced(distance, vehicle.getCostPerDistance());
  }

  BigDecimal timeCost() {
    return Exact.priced(time, vehicle.getCostPerTime());
  }

  /** Without any charge for changes. */
  public BigDecimal cost() {
    return tripCost.add(standingCost).add(fixedCost()).add(distanceCost()).add(timeCost());
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void fault(String code, String complaint, Object... details) {
    if (faults.size() < Limits.MAX_PROBLEMS) {
      faults.add(
          new ResultProblem(
              code, "schedule", "Vehicle " + quote(name) + " " + complaint.formatted(details)));
    }
  }
}
