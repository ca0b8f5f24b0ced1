package io.fleetplan.planning.timetable;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Leg;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.ResultProblem;
import io.fleetplan.Vehicle;
import io.fleetplan.check.BlockCheck;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.check.VehicleNames;
import io.fleetplan.model.timetable.EmptyRuns;
import io.fleetplan.model.timetable.LineRates;
import io.fleetplan.model.timetable.Tariff;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import io.fleetplan.planning.rules.Faults;
import io.fleetplan.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * A valid request as the solver's timetable. What has left before {@code now} is taken out, and
 * becomes the start of its vehicle's type.
 */
final class Lowering {
  /** One of the request's vehicles, with the legs that it has begun. */
  record Member(String name, Vehicle vehicle, List<Leg> past) {}

  final Timetable timetable;
  final List<String> places = new ArrayList<>();

  /** By the timetable's trips and vehicles. */
  final List<TimetableIndex.Service> services = new ArrayList<>();

  final List<Member> members = new ArrayList<>();

  /** Those that plan nothing more. */
  final List<Member> stopped = new ArrayList<>();

  /**
   * The trips that left before now without a vehicle, and what is wrong with those that did not.
   */
  final List<TimetableIndex.Service> missed = new ArrayList<>();

  final List<ResultProblem> faultsOfThePast = new ArrayList<>();
  final List<String> sharedNames;

  private final TimetableIndex index;
  private final PlanningRequest request;
  private final Map<String, Integer> placeIndexes = new HashMap<>();
  final Map<String, Integer> lineIndexes = new HashMap<>();
  private final Map<String, Integer> tripIndexes = new HashMap<>();
  private final List<TimedType> types = new ArrayList<>();
  private final Set<String> begun = new HashSet<>();
  private final Map<String, Integer> keepers = new HashMap<>();

  private final double[] sharedLimits;
  private BigDecimal sunkCost = BigDecimal.ZERO;

  Lowering(TimetableIndex index, IntConsumer progress) {
    this.index = index;
    request = index.request;
    request.getLines().forEach(line -> lineIndexes.put(line.getId(), lineIndexes.size()));
    sharedNames =
        request.getSharedLimits().entrySet().stream()
            .filter(limit -> limit.getValue() < Faults.AMPLE)
            .map(Map.Entry::getKey)
            .sorted()
            .toList();
    sharedLimits =
        sharedNames.stream()
            .mapToDouble(name -> Trip.atMost(request.getSharedLimits().getOrDefault(name, 0.0)))
            .toArray();
    for (Vehicle vehicle : request.getVehicles()) {
      addTypes(vehicle);
      progress.accept(vehicle.getRates().size());
    }
    Trip[] trips = trips();
    timetable =
        new Timetable(
            trips,
            runs(progress),
            types.toArray(TimedType[]::new),
            sharedLimits,
            request.getChangeCost(),
            sunkCost.doubleValue());
  }

  private int place(String name) {
    return placeIndexes.computeIfAbsent(
        name,
        key -> {
          places.add(name);
          return places.size() - 1;
        });
  }

  /**
   * The trips of each of the timetable's vehicles in these blocks, as far as they are still to
   * come.
   */
  int[][] tripsOf(Function<String, List<Leg>> blocks) {
    return members.stream()
        .map(
            member ->
                blocks.apply(member.name).stream()
                    .map(leg -> tripIndexes.get(leg.getTrip()))
                    .filter(Objects::nonNull)
                    .mapToInt(trip -> trip)
                    .sorted()
                    .distinct()
                    .toArray())
        .toArray(int[][]::new);
  }

  private void addTypes(Vehicle vehicle) {
    List<Member> alike = new ArrayList<>();
    TimedType plain = plainType(vehicle);
    for (int copy = 0; copy < VehicleNames.size(vehicle); copy++) {
      String name = VehicleNames.name(vehicle, copy);
      Member member = new Member(name, vehicle, index.past(name));
      member.past.forEach(leg -> begun.add(leg.getTrip()));
      List<String> planned =
          index.inForce(name).stream()
              .filter(leg -> !index.isPast(leg.getDeparture()))
              .map(Leg::getTrip)
              .filter(index.trips::containsKey)
              .toList();
      if (index.isOutOfService(name)) {
        BlockCheck done = check(member);
        sunkCost =
            sunkCost
                .add(done.cost())
                .add(
                    Numbers.decimal(request.getChangeCost())
                        .multiply(BigDecimal.valueOf(planned.size())));
        Arrays.setAll(
            sharedLimits,
            resource -> sharedLimits[resource] - amount(done.uses, sharedNames.get(resource)));
        stopped.add(member);
      } else if (!member.past.isEmpty() || (request.getChangeCost() > 0 && !planned.isEmpty())) {
        planned.forEach(trip -> keepers.put(trip, request.getChangeCost() > 0 ? types.size() : -1));
        types.add(member.past.isEmpty() ? plain : begunType(plain, member));
        members.add(member);
      } else {
        alike.add(member);
      }
    }
    if (!alike.isEmpty()) {
      types.add(plain.withCount(alike.size()));
      members.addAll(alike);
    }
  }

  private BlockCheck check(Member member) {
    BlockCheck check = new BlockCheck(index, member.vehicle, member.name, member.past, false);
    faultsOfThePast.addAll(check.faults);
    return check;
  }

  private static double amount(Map<String, BigDecimal> amounts, String resource) {
    return amounts.getOrDefault(resource, BigDecimal.ZERO).doubleValue();
  }

  private TimedType plainType(Vehicle vehicle) {
    int[] lines =
        vehicle.getRates().keySet().stream()
            .mapToInt(line -> lineIndexes.getOrDefault(line, 0))
            .sorted()
            .toArray();
    List<Rate> rates =
        Arrays.stream(lines)
            .mapToObj(line -> vehicle.getRates().get(request.getLines().get(line).getId()))
            .toList();
    Function<String, Tariff> use =
        resource ->
            new Tariff(
                vehicle.getUses().getOrDefault(resource, 0.0),
                vehicle.getUsesPerDistance().getOrDefault(resource, 0.0),
                0,
                rates.stream()
                    .mapToDouble(rate -> rate.getUses().getOrDefault(resource, 0.0))
                    .toArray());
    List<TimedType.Gauge> gauges = new ArrayList<>();
    gauges.add(
        new TimedType.Gauge(
            "",
            new Tariff(0, 0, 1, new double[lines.length]),
            0,
            most(vehicle.getAvailableTime())));
    new TreeMap<>(vehicle.getLimits())
        .forEach(
            (resource, most) ->
                gauges.add(
                    new TimedType.Gauge(
                        resource,
                        use.apply(resource),
                        vehicle.getRefills().getOrDefault(resource, 0.0),
                        most(most))));
    double never = Double.POSITIVE_INFINITY;
    return new TimedType(
        1,
        vehicle.getDepot() == null ? -1 : place(vehicle.getDepot()),
        vehicle.getTurnTime(),
        Math.max(
            Objects.requireNonNullElse(vehicle.getAvailableFrom(), -never),
            Objects.requireNonNullElse(request.getNow(), -never)),
        Objects.requireNonNullElse(vehicle.getAvailableUntil(), never),
        new LineRates(
            lines, rates.stream().mapToDouble(rate -> BlockCheck.seats(vehicle, rate)).toArray()),
        new Tariff(
            vehicle.getFixedCost(),
            vehicle.getCostPerDistance(),
            vehicle.getCostPerTime(),
            rates.stream().mapToDouble(Rate::getCost).toArray()),
        gauges,
        sharedNames.stream().map(use).toList(),
        null);
  }

  private static double most(double limit) {
    return Trip.atMost(Math.min(limit, Faults.AMPLE));
  }

  private TimedType begunType(TimedType plain, Member member) {
    BlockCheck done = check(member);
    Leg last = member.past.get(member.past.size() - 1);
    double leaves = Math.max(last.getArrival(), request.getNow());
    double ready = done.ready == null ? leaves : Math.max(leaves, done.ready.doubleValue());
    List<TimedType.Gauge> gauges =
        plain.gauges().stream()
            .map(
                gauge ->
                    new TimedType.Gauge(
                        gauge.resource(),
                        gauge
                            .use()
                            .startingAt(
                                gauge.resource().isEmpty()
                                    ? done.time.doubleValue()
                                    : amount(done.spent, gauge.resource())),
                        gauge.refill(),
                        gauge.most()))
            .toList();
    List<Tariff> shared =
        IntStream.range(0, sharedLimits.length)
            .mapToObj(
                resource ->
                    plain
                        .shared()
                        .get(resource)
                        .startingAt(amount(done.uses, sharedNames.get(resource))))
            .toList();
    return new TimedType(
        1,
        plain.depot(),
        plain.turnTime(),
        plain.from(),
        plain.until(),
        plain.rates(),
        plain.cost().startingAt(done.cost().doubleValue()),
        gauges,
        shared,
        new TimedType.Start(place(last.getTo()), last.getArrival(), leaves, ready));
  }

  private Trip[] trips() {
    for (TimetableIndex.Service service : index.trips.values()) {
      Departure trip = service.departure();
      if (!begun.contains(trip.getId())) {
        (index.isPast(trip.getDeparture()) ? missed : services).add(service);
        place(trip.getFrom());
      }
    }
    missed.stream()
        .mapToDouble(this::leftOutCost)
        .filter(Double::isFinite)
        .forEach(cost -> sunkCost = sunkCost.add(Numbers.decimal(cost)));
    services.sort(
        Comparator.<TimetableIndex.Service>comparingDouble(
                service -> service.departure().getDeparture() + 0.0)
            .thenComparingInt(service -> place(service.departure().getFrom())));
    services.forEach(service -> tripIndexes.put(service.departure().getId(), tripIndexes.size()));
    return services.stream().map(this::trip).toArray(Trip[]::new);
  }

  private Trip trip(TimetableIndex.Service service) {
    Departure trip = service.departure();
    return new Trip(
        lineIndexes.getOrDefault(service.line().getId(), 0),
        place(trip.getFrom()),
        place(trip.getTo()),
        trip.getDeparture(),
        trip.getArrival(),
        trip.getDistance(),
        trip.getLayover(),
        Objects.requireNonNullElse(trip.getPassengers(), 0.0),
        Objects.requireNonNullElse(
            service.line().getUnservedDemandCost(), Double.POSITIVE_INFINITY),
        leftOutCost(service),
        keepers.getOrDefault(trip.getId(), -1));
  }

  private double leftOutCost(TimetableIndex.Service service) {
    Line line = service.line();
    if (line.getUnservedCost() == null) {
      return Double.POSITIVE_INFINITY;
    }
    BigDecimal passengers =
        Numbers.decimal(Objects.requireNonNullElse(service.departure().getPassengers(), 0.0));
    double leftBehind =
        passengers
            .multiply(
                Numbers.decimal(Objects.requireNonNullElse(line.getUnservedDemandCost(), 0.0)))
            .doubleValue();
    double change = keepers.containsKey(service.departure().getId()) ? request.getChangeCost() : 0;
    return Numbers.sum(Numbers.sum(line.getUnservedCost(), leftBehind), change);
  }

  /** Only those between places that are in use. */
  private EmptyRuns runs(IntConsumer progress) {
    List<EmptyRun> used =
        request.getEmptyRuns().stream()
            .filter(
                run ->
                    placeIndexes.containsKey(run.getFrom())
                        && placeIndexes.containsKey(run.getTo())
                        && !run.getFrom().equals(run.getTo()))
            .toList();
    progress.accept(used.size());
    return new EmptyRuns(
        places.size(),
        used.stream().mapToInt(run -> place(run.getFrom())).toArray(),
        used.stream().mapToInt(run -> place(run.getTo())).toArray(),
        used.stream().mapToDouble(EmptyRun::getTime).toArray(),
        used.stream().mapToDouble(EmptyRun::getDistance).toArray());
  }
}
