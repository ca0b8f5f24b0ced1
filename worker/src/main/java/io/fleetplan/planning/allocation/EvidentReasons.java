package io.fleetplan.planning.allocation;

import static io.fleetplan.text.Text.count;
import static io.fleetplan.text.Text.quote;

import io.fleetplan.ResultProblem;
import io.fleetplan.check.Service;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.VehicleType;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The causes that show in the pins or in one line, without a search. */
final class EvidentReasons {
  /** Twice what a schedule may exceed a limit by, so that rounding never makes a false reason. */
  static final double LENIENCE = 1 + 2e-9;

  private static final String ALL_OUT = "each vehicle that may run it is out of service. Add one";

  private final Problem problem;
  private final RateTable rates;
  private final List<Limit> limits;
  private final List<ResultProblem> found = new ArrayList<>();

  // By line, over all the vehicles. Room is for a line's trips on vehicles with no other work.
  private final int[] vehicles;
  private final int[] outOfService;
  private final long[] caps;
  private final long[] room;
  private final double[] carriable;
  private final double[] largest;

  /** By limit: the lines on which it is what holds some vehicle back. */
  private final BitSet[] heldBack;

  /** The lines on which a vehicle in service has a maxTrips. */
  private final BitSet capped = new BitSet();

  private final PinReasons pins;

  private EvidentReasons(Problem problem, List<Limit> limits) {
    this.problem = problem;
    this.rates = problem.rates();
    this.limits = limits;
    int lines = problem.lines().size();
    outOfService = new int[lines];
    vehicles = new int[lines];
    caps = new long[lines];
    room = new long[lines];
    carriable = new double[lines];
    largest = new double[lines];
    heldBack = new BitSet[limits.size()];
    Arrays.setAll(heldBack, limit -> new BitSet());
    pins = new PinReasons(problem, limits, found);
  }

  /**
   * None if there is no such cause.
   *
   * @param progress hears how many more rates have been read, and may throw to end the pass
   */
  static List<ResultProblem> of(
      Problem problem, List<Limit> limits, Map<String, Service> services, IntConsumer progress) {
    EvidentReasons reasons = new EvidentReasons(problem, limits);
    int first = 0;
    for (int type = 0; type < problem.types().size(); type++) {
      int end = problem.rates().firstOf(type + 1);
      VehicleType own = problem.types().get(type);
      if (own.size() > 0) {
        Service service = services.getOrDefault(own.vehicleId(0), Service.USUAL);
        reasons.addRoom(own, service.isOut(), first, end);
        reasons.pins.checkType(type, service, first, end);
      }
      progress.accept(end - first);
      first = end;
    }
    reasons.pins.checkFleet();
    for (int line = 0; line < problem.lines().size() && !reasons.isFull(); line++) {
      reasons.checkLine(line);
    }
    return reasons.found.stream().limit(Limits.MAX_PROBLEMS).toList();
  }

  private void addRoom(VehicleType type, boolean isOut, int first, int end) {
    long[] fitting = new long[end - first];
    int[] tightest = new int[fitting.length];
    Arrays.fill(fitting, Problem.Rate.NO_CAP);
    for (int index = 0; index < limits.size(); index++) {
      Limit limit = limits.get(index);
      double free = LENIENCE * limit.most(type) - limit.perVehicle(type);
      for (int rate = first; rate < end && free != Limit.NONE; rate++) {
        double left = free - limit.perSetup(rate);
        double each = limit.perTrip(rate);
        long trips = left < 0 ? 0 : each == 0 ? Long.MAX_VALUE : (long) (left / each);
        if (trips < fitting[rate - first]) {
          fitting[rate - first] = trips;
          tightest[rate - first] = index;
        }
      }
    }
    long size = type.size();
    for (int rate = first; rate < end; rate++) {
      int line = rates.line(rate);
      long cap = (long) rates.value(Column.MAX_TRIPS, rate);
      long trips = Math.min(cap, fitting[rate - first]);
      if (isOut) {
        outOfService[line] += type.size();
      } else if (cap < Problem.Rate.NO_CAP) {
        capped.set(line);
      }
      vehicles[line] += type.size();
      caps[line] += size * cap;
      room[line] += size * trips;
      carriable[line] += size * trips * rates.value(Column.CAPACITY, rate);
      largest[line] = Math.max(largest[line], trips > 0 ? rates.value(Column.CAPACITY, rate) : 0);
      if (trips < cap) {
        heldBack[tightest[rate - first]].set(line);
      }
    }
  }

  private void checkLine(int index) {
    Problem.Line line = problem.lines().get(index);
    Double demand = line.demand();
    String overPinned = pins.obstacle(index);
    if (overPinned != null) {
      addForTrips("PINS_EXCEED_TRIPS", index, overPinned);
    } else if (line.unservedCost() == null && room[index] < line.trips()) {
      explainTrips(index, line.trips());
    } else if (demand != null
        && line.unservedDemandCost() == null
        && demand > LENIENCE * carriable[index]) {
      explainDemand(index, demand);
    } else if (demand != null
        && line.unservedDemandCost() == null
        && line.maxTrips() != null
        && demand > LENIENCE * line.most() * largest[index]) {
      add(
          "DEMAND_DOES_NOT_FIT",
          "lines[" + index + "].maxTrips",
          "Line %s has a demand of %s, but its %s can carry only %s. Raise its maxTrips, or set its unservedDemandCost to let some be left behind."
              .formatted(
                  quote(line.id()),
                  Numbers.plain(demand),
                  count(line.most(), "trip"),
                  Numbers.rounded(line.most() * largest[index])));
    }
  }

  private void explainTrips(int line, int trips) {
    String orLeave = ", or set its unservedCost to let trips be left out.";
    if (vehicles[line] == 0) {
      addForTrips("NO_VEHICLE_FOR_LINE", line, withoutVehicle(line) + orLeave);
    } else if (outOfService[line] == vehicles[line]) {
      addForTrips("NO_VEHICLE_FOR_LINE", line, ALL_OUT + orLeave);
    } else if (caps[line] < trips) {
      String obstacle = "its maxTrips add up to " + caps[line] + stopped(line) + ". Raise them";
      addForTrips("CAPS_BELOW_TRIPS", line, obstacle + orLeave);
    } else if (room[line] == 0) {
      addForTrips("LINE_DOES_NOT_FIT", line, notEvenOne(line) + orLeave);
    } else {
      addForTrips(
          "LINE_DOES_NOT_FIT",
          line,
          "its %s can fit only %s within %s, even with no other work: %s short. Raise that or add vehicles%s"
              .formatted(
                  count(vehicles[line], "vehicle") + stopped(line),
                  room[line],
                  obstacles(line),
                  count(trips - room[line], "trip"),
                  orLeave));
    }
  }

  private void explainDemand(int line, double demand) {
    String obstacle;
    if (vehicles[line] == 0) {
      obstacle = withoutVehicle(line);
    } else if (outOfService[line] == vehicles[line]) {
      obstacle = ALL_OUT;
    } else if (room[line] == 0 && caps[line] > 0) {
      obstacle = notEvenOne(line);
    } else if (room[line] > 0 && carriable[line] == 0) {
      obstacle = "each trip that fits has a capacity of 0. Raise it";
    } else {
      obstacle =
          "its %s can carry only %s within %s, even with no other work: %s short. Raise that or the capacity, add vehicles"
              .formatted(
                  count(vehicles[line], "vehicle") + stopped(line),
                  Numbers.rounded(carriable[line]),
                  obstacles(line),
                  Numbers.rounded(demand - carriable[line]));
    }
    add(
        vehicles[line] == outOfService[line] ? "NO_VEHICLE_FOR_LINE" : "DEMAND_DOES_NOT_FIT",
        "lines[" + line + "].demand",
        "Line %s has a demand of %s, but %s, or set its unservedDemandCost to let some be left behind."
            .formatted(quote(problem.lines().get(line).id()), Numbers.plain(demand), obstacle));
  }

  private String stopped(int line) {
    return outOfService[line] == 0 ? "" : " (with " + outOfService[line] + " out of service)";
  }

  /** The fields that keep the line's vehicles from running more of its trips. */
  private String obstacles(int line) {
    List<String> fields = new ArrayList<>();
    for (int index = 0; index < limits.size(); index++) {
      if (heldBack[index].get(line)) {
        fields.add(Text.escape(limits.get(index).field));
      }
    }
    if (fields.isEmpty() || capped.get(line)) {
      fields.add("maxTrips");
    }
    return String.join(" and ", fields);
  }

  /** Names the vehicle that comes nearest to running one trip, and each limit that stops it. */
  private String notEvenOne(int line) {
    double least = Double.POSITIVE_INFINITY;
    String nearest = "";
    for (int index = 0; index < problem.types().size(); index++) {
      VehicleType type = problem.types().get(index);
      int rate = rates.indexOf(index, line);
      if (rate < 0 || type.size() == 0 || rates.value(Column.MAX_TRIPS, rate) == 0) {
        continue;
      }
      double distance = 0;
      for (Limit limit : limits) {
        double use = useOfOneTrip(limit, type, rate);
        distance += use > limit.most(type) ? 1 - limit.most(type) / use : 0;
      }
      if (distance < least) {
        least = distance;
        nearest = quote(type.label()) + ", would exceed " + exceeded(type, rate);
      }
    }
    return "no vehicle that may run it can fit even one trip: the nearest, %s. Raise that"
        .formatted(nearest);
  }

  private String exceeded(VehicleType type, int rate) {
    List<String> parts = new ArrayList<>();
    for (Limit limit : limits) {
      double excess = useOfOneTrip(limit, type, rate) - limit.most(type);
      if (excess > 0) {
        parts.add("its " + Text.escape(limit.field) + " by " + Numbers.rounded(excess));
      }
    }
    return String.join(" and ", parts);
  }

  private static double useOfOneTrip(Limit limit, VehicleType type, int rate) {
    return limit.perVehicle(type) + limit.perSetup(rate) + limit.perTrip(rate);
  }

  private String withoutVehicle(int line) {
    boolean hasRate =
        IntStream.range(0, problem.types().size()).anyMatch(type -> rates.indexOf(type, line) >= 0);
    return hasRate
        ? "each vehicle that may run it has a count of 0. Raise one"
        : "no vehicle has a rate for it. Add one";
  }

  private void addForTrips(String code, int index, String obstacle) {
    Problem.Line line = problem.lines().get(index);
    add(
        code,
        "lines[" + index + "].trips",
        "Line %s needs %s, but %s"
            .formatted(quote(line.id()), count(line.trips(), "trip"), obstacle));
  }

  private void add(String code, String path, String message) {
    found.add(new ResultProblem(code, path, message));
  }

  private boolean isFull() {
    return found.size() >= Limits.MAX_PROBLEMS;
  }
}
