package io.fleetplan.planning.timetable;

import static io.fleetplan.text.Numbers.rounded;
import static io.fleetplan.text.Text.quote;

import io.fleetplan.Departure;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.ResultProblem;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.model.timetable.TimedType;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import io.fleetplan.solver.Solver;
import io.fleetplan.solver.hybrid.Scheme;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.blocks.BlockRules;
import io.fleetplan.solver.timetable.blocks.Draft;
import io.fleetplan.text.Clock;
import io.fleetplan.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says in a planner's words why a timetable cannot be run. */
final class Reasons {
  private static final int MOST_ALIKE = 10;

  /** Of the search for the plan that comes nearest. */
  private static final long GENERATIONS = 5;

  /** That search ends after this time, or a tenth of the time left if that is more. */
  private static final long LEAST_NANOS = 2_000_000_000L;

  private static final String OR_LEAVE_OUT = ", or set the line's unservedCost.";

  /** Of the trips that need more of one resource than any vehicle has, the one that needs most. */
  private record Longest(int trips, TimetableIndex.Service service, double need, double most) {
    Longest and(Longest other) {
      Longest worse = other.need > need ? other : this;
      return new Longest(trips + other.trips, worse.service, worse.need, worse.most);
    }
  }

  private final PlanningRequest request;
  private final Lowering lowered;
  private final Timetable timetable;
  private final StopRule stop;
  private final BlockRules rules;
  private final Clock clock;
  private final List<ResultProblem> reasons = new ArrayList<>();
  private final Map<String, Longest> longest = new TreeMap<>();

  Reasons(TimetableIndex index, Lowering lowered, StopRule stop) {
    this.request = index.request;
    this.lowered = lowered;
    this.stop = stop;
    timetable = lowered.timetable;
    rules = new BlockRules(timetable, new WorkMeter(StopRule.NEVER));
    clock = index.clock;
  }

  /** Each of these is a proof by itself. */
  List<ResultProblem> evident() {
    for (ResultProblem fault : lowered.faultsOfThePast) {
      // Its last sentence is a remedy for a plan, and the past cannot be planned again.
      String what = fault.getMessage().substring(0, fault.getMessage().lastIndexOf(". "));
      add(
          "PAST_NOT_VALID",
          "currentSchedule",
          "%s. That was before now, and cannot be planned again. Make currentSchedule and the request say what really happened."
              .formatted(what));
    }
    for (TimetableIndex.Service service : lowered.missed) {
      if (service.line().getUnservedCost() == null) {
        add(
            "TRIP_HAS_LEFT",
            service,
            "%s left before now, %s, and none of the request's vehicles has it in currentSchedule. Add it there, keep a lost vehicle and list it in outOfService%s"
                .formatted(name(service), clock.at(request.getNow()), OR_LEAVE_OUT));
      }
    }
    Reach reach = new Reach(timetable);
    mustRun().takeWhile(trip -> !stop.shouldStop()).forEach(trip -> checkAlone(trip, reach));
    longest.forEach(this::addTooLong);
    if (reasons.isEmpty()) {
      checkPeak();
    }
    return reasons;
  }

  private IntStream mustRun() {
    return IntStream.range(0, timetable.trips.length)
        .filter(trip -> timetable.trips[trip].mustRun());
  }

  private IntStream typesFor(Trip trip) {
    return IntStream.range(0, timetable.types.length)
        .filter(type -> timetable.cost(type, trip) < Double.POSITIVE_INFINITY);
  }

  /**
   * Whether any vehicle could run the trip if it stood ready at its start, and could get there and
   * away.
   */
  private void checkAlone(int index, Reach reach) {
    Trip trip = timetable.trips[index];
    TimetableIndex.Service service = lowered.services.get(index);
    if (typesFor(trip)
        .mapToObj(type -> timetable.types[type])
        .noneMatch(type -> isInHours(type, trip) && exceeded(type, trip) == null)) {
      addUnfit(trip, service);
    } else if (!(reach.hasWayTo(trip) && reach.hasWayFrom(trip))
        && typesFor(trip).allMatch(type -> timetable.types[type].depot() >= 0)) {
      addCutOff(service, reach.hasWayTo(trip));
    }
  }

  private void addUnfit(Trip trip, TimetableIndex.Service service) {
    List<TimedType> rated =
        Arrays.stream(timetable.types).filter(type -> type.rates().of(trip.line()) >= 0).toList();
    List<TimedType> inHours =
        typesFor(trip)
            .mapToObj(type -> timetable.types[type])
            .filter(type -> isInHours(type, trip))
            .toList();
    if (rated.isEmpty()) {
      add(
          "NO_VEHICLE_FOR_LINE",
          path(service.line()),
          "No vehicle in service has a rate for line %s. Add one%s"
              .formatted(quote(service.line().getId()), OR_LEAVE_OUT));
    } else if (typesFor(trip).findAny().isEmpty()) {
      double seats =
          rated.stream()
              .mapToDouble(type -> type.rates().seats(type.rates().of(trip.line())))
              .max()
              .orElse(0);
      add(
          "TOO_MANY_PASSENGERS",
          service,
          "%s has %s passengers, and the largest capacity on its line is %s. Give a vehicle more capacity, or set the line's unservedDemandCost."
              .formatted(name(service), rounded(trip.passengers()), rounded(seats)));
    } else if (inHours.isEmpty()) {
      add(
          "OUTSIDE_HOURS",
          service,
          "%s ends at %s, and no vehicle that may run it is free for all that time. Widen availableFrom or availableUntil%s"
              .formatted(name(service), clock.at(trip.arrival()), OR_LEAVE_OUT));
    } else {
      TimedType type =
          Collections.max(
              inHours,
              Comparator.comparingDouble(
                  each -> Objects.requireNonNull(exceeded(each, trip)).most()));
      TimedType.Gauge gauge = Objects.requireNonNull(exceeded(type, trip));
      longest.merge(
          gauge.resource(),
          new Longest(1, service, need(type, gauge, trip), gauge.most()),
          Longest::and);
    }
  }

  private void addTooLong(String resource, Longest trip) {
    add(
        "TRIP_TOO_LONG",
        trip.service,
        "%s%s needs %s %s, and the best vehicle that may run it has %s. Raise its %s%s"
            .formatted(
                name(trip.service),
                trip.trips == 1 ? "" : ", the longest of " + trip.trips + " that do not fit,",
                rounded(trip.need),
                resource.isEmpty() ? "of time" : Text.escape(resource),
                rounded(trip.most),
                resource.isEmpty() ? "availableTime" : "limit",
                OR_LEAVE_OUT));
  }

  private void addCutOff(TimetableIndex.Service service, boolean isReached) {
    String complaint =
        isReached
            ? "%s ends at %s, from where no vehicle that may run it can get back to its depot in time. Add an empty run from there, widen the vehicles' hours%s"
            : "%s starts at %s, which no vehicle that may run it can reach from its depot by then. Add an empty run to there, widen the vehicles' hours%s";
    Departure trip = service.departure();
    add(
        isReached ? "CANNOT_RETURN" : "CANNOT_REACH",
        service,
        complaint.formatted(
            name(service), quote(isReached ? trip.getTo() : trip.getFrom()), OR_LEAVE_OUT));
  }

  private static boolean isInHours(TimedType type, Trip trip) {
    TimedType.Start start = type.start();
    return (start == null ? type.from() : start.ready()) <= Trip.atMost(trip.departure())
        && trip.arrival() <= Trip.atMost(type.until());
  }

  private static TimedType.@Nullable Gauge exceeded(TimedType type, Trip trip) {
    return type.gauges().stream()
        .filter(gauge -> need(type, gauge, trip) > gauge.most())
        .findFirst()
        .orElse(null);
  }

  private static double need(TimedType type, TimedType.Gauge gauge, Trip trip) {
    return gauge.use().of(trip, type.rates().of(trip.line()))
        + (gauge.refill() > 0 ? 0 : gauge.use().once);
  }

  /** Layovers count, so that the shortage that is named is the largest known. */
  private void checkPeak() {
    double turnTime =
        Arrays.stream(timetable.types).mapToDouble(TimedType::turnTime).min().orElse(0);
    List<Trip> trips = mustRun().mapToObj(trip -> timetable.trips[trip]).toList();
    double[] ends = trips.stream().mapToDouble(trip -> trip.ready(turnTime)).sorted().toArray();
    int most = 0;
    int last = 0;
    for (int started = 0, ended = 0; started < trips.size(); started++) {
      while (ends[ended] <= Trip.atMost(trips.get(started).departure())) {
        ended++;
      }
      if (started + 1 - ended > most) {
        most = started + 1 - ended;
        last = started;
      }
    }
    int vehicles = timetable.typeOf.length;
    if (most > vehicles && reasons.isEmpty()) {
      double when = trips.get(last).departure();
      long moving =
          trips.stream()
              .limit(last + 1L)
              .filter(trip -> trip.arrival() > Trip.atMost(when))
              .count();
      add(
          "TOO_FEW_VEHICLES",
          "vehicles",
          "At %s, %s are under way%s and there %s %s%s. Add at least %s, or set unservedCost on the lines that may lose trips."
              .formatted(
                  clock.at(when),
                  Text.count(most, "trip"),
                  moving < most ? " or in their layover" : "",
                  vehicles == 1 ? "is" : "are",
                  Text.count(vehicles, "vehicle"),
                  lowered.stopped.isEmpty() ? "" : " in service",
                  most - vehicles));
    }
  }

  /** What the nearest plan falls short of, since the solver has proved that all do. */
  List<ResultProblem> afterProof(long nanosLeft) {
    long end = System.nanoTime() + Math.max(LEAST_NANOS, nanosLeft / 10);
    SolverSettings settings =
        new SolverSettings(
            Scheme.HYBRID, true, null, GENERATIONS, 0, request.getOptions().getSeed(), 1);
    Draft nearest =
        Solver.nearest(
            timetable, settings, () -> stop.shouldStop() || System.nanoTime() - end >= 0);
    if (nearest != null) {
      int[] left = mustRun().filter(trip -> nearest.vehicleOf[trip] < 0).toArray();
      int[] crowdedOut = Arrays.stream(left).filter(trip -> !explainsAlone(trip)).toArray();
      for (int vehicle = 0; vehicle < nearest.blocks.length; vehicle++) {
        if (nearest.blocks[vehicle].cost == Double.POSITIVE_INFINITY) {
          add(
              "CANNOT_RETURN",
              "currentSchedule",
              "Vehicle %s is under way, and finds no way back to its depot within its hours and limits. Add an empty run, raise them, or list it in outOfService."
                  .formatted(quote(lowered.members.get(vehicle).name())));
        }
      }
      for (int resource = 0; resource < timetable.sharedLimits.length; resource++) {
        int shared = resource;
        String name = lowered.sharedNames.get(resource);
        double over =
            Arrays.stream(nearest.blocks).mapToDouble(block -> block.shared[shared]).sum()
                - timetable.sharedLimits[resource];
        if (over > 0) {
          double limit = request.getSharedLimits().getOrDefault(name, 0.0);
          add(
              "OVER_SHARED_LIMIT",
              "sharedLimits." + name,
              "The nearest plan that was found uses %s %s, and the fleet may use %s. Raise the shared limit, or set unservedCost on the lines that may lose trips."
                  .formatted(rounded(limit + over), Text.escape(name), rounded(limit)));
        }
      }
      if (crowdedOut.length > 0) {
        add(
            "TOO_FEW_VEHICLES",
            "vehicles",
            "With their layovers, empty runs and limits, the vehicles cannot run all trips. The nearest plan that was found leaves out %s, the first at %s: %s. Add vehicles that may run them, or set their lines' unservedCost."
                .formatted(
                    Text.count(crowdedOut.length, "trip"),
                    clock.at(timetable.trips[crowdedOut[0]].departure()),
                    Text.quoteAll(
                        Arrays.stream(crowdedOut)
                            .mapToObj(trip -> lowered.services.get(trip).departure().getId())
                            .toList())));
      }
    }
    if (reasons.isEmpty()) {
      add(
          "NO_SCHEDULE",
          "",
          "No blocks run all trips within the fleet's counts and limits. Add vehicles, raise a limit, or set unservedCost on the lines that may lose trips.");
    }
    return reasons;
  }

  /** Says whether the trip is beyond even a vehicle that has nothing else to do. */
  private boolean explainsAlone(int index) {
    Trip trip = timetable.trips[index];
    if (typesFor(trip).anyMatch(type -> rules.block(type, new int[] {index}, 1) != null)) {
      return false;
    }
    TimetableIndex.Service service = lowered.services.get(index);
    int[] reaching =
        typesFor(trip)
            .filter(type -> rules.link(type, -1, index) < Double.POSITIVE_INFINITY)
            .toArray();
    if (Arrays.stream(reaching)
        .allMatch(type -> rules.link(type, index, -1) == Double.POSITIVE_INFINITY)) {
      addCutOff(service, reaching.length > 0);
    } else {
      add(
          "TRIP_TOO_LONG",
          service,
          "%s, with the runs from the depot and back, needs more than the availableTime or the limits of each vehicle that may run it. Raise them%s"
              .formatted(name(service), OR_LEAVE_OUT));
    }
    return true;
  }

  private String name(TimetableIndex.Service service) {
    return "Trip %s at %s"
        .formatted(
            quote(service.departure().getId()), clock.at(service.departure().getDeparture()));
  }

  private String path(Line line) {
    return "lines[" + lowered.lineIndexes.get(line.getId()) + "]";
  }

  private void add(String code, TimetableIndex.Service service, String message) {
    if (hasRoomFor(code)) {
      int index = service.line().getDepartures().indexOf(service.departure());
      add(code, path(service.line()) + ".departures[" + index + "]", message);
    }
  }

  private void add(String code, String path, String message) {
    ResultProblem reason = new ResultProblem(code, path, message);
    if (hasRoomFor(code) && !reasons.contains(reason)) {
      reasons.add(reason);
    }
  }

  private boolean hasRoomFor(String code) {
    return reasons.stream().filter(other -> other.getCode().equals(code)).count() < MOST_ALIKE;
  }
}
