package io.fleetplan.planning;

import static io.fleetplan.text.Text.count;
import static io.fleetplan.text.Text.quote;

import io.fleetplan.ResultProblem;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Shortage;
import io.fleetplan.model.VehicleType;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import io.fleetplan.wire.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says, in the caller's ids, why a valid problem has no plan. */
final class Reasons {
  /** Twice what a schedule may exceed a budget by, so that rounding never makes a false reason. */
  private static final double LENIENCE = 1 + 2e-9;

  private static final String PINS_STAY = " (unservedCost does not lift a pin).";

  private final Problem problem;
  private final List<ResultProblem> found = new ArrayList<>();
  private final double[] pinnedTimeByVehicle;
  private final long[] pinnedByLine;
  private final int[] vehiclesByLine;
  private final long[] capsByLine;
  private final long[] roomByLine;

  private Reasons(Problem problem) {
    this.problem = problem;
    int lines = problem.lines().size();
    pinnedTimeByVehicle = new double[problem.types().size()];
    pinnedByLine = new long[lines];
    vehiclesByLine = new int[lines];
    capsByLine = new long[lines];
    roomByLine = new long[lines];
  }

  /** The causes that show in one vehicle or one line, without a search. */
  static List<ResultProblem> evident(Problem problem, Checkpoint checkpoint) {
    Reasons reasons = new Reasons(problem);
    for (int index = 0; index < problem.rates().size(); index++) {
      reasons.add(problem.rates().get(index));
      checkpoint.passed(1);
    }
    for (int vehicle = 0; vehicle < problem.types().size() && !reasons.isFull(); vehicle++) {
      reasons.checkVehicle(vehicle);
    }
    for (int line = 0; line < problem.lines().size() && !reasons.isFull(); line++) {
      reasons.checkLine(line);
    }
    return reasons.found;
  }

  /** Words the solver's proof: a shortage of time or, without one, of whole trips that fit. */
  static ResultProblem proved(Problem problem, @Nullable Shortage shortage) {
    String remedy =
        " Add time or vehicles, or set unservedCost on the lines to get the best partial plan.";
    if (shortage == null) {
      return new ResultProblem(
          "TRIPS_DO_NOT_FIT",
          "vehicles",
          "No way of sharing out whole trips keeps every vehicle within its availableTime."
              + remedy);
    }
    List<String> lines = shortage.lines().stream().map(i -> problem.lines().get(i).id()).toList();
    Set<Integer> group = Set.copyOf(shortage.lines());
    // More than the solver's full vehicles: another may be held back by a cap, or by whole trips.
    List<String> able =
        problem.rates().stream()
            .filter(rate -> rate.maxTrips() > 0 && group.contains(rate.line()))
            .map(rate -> problem.types().get(rate.type()).id())
            .distinct()
            .toList();
    List<String> full = shortage.vehicles().stream().map(i -> problem.types().get(i).id()).toList();
    return new ResultProblem(
        "NOT_ENOUGH_TIME",
        "lines",
        ("The trips of %s (%s) need more time than the %s able to run them (%s) can give:"
                + " availableTime is short by about %s %s.%s")
            .formatted(
                count(lines.size(), "line"),
                Text.quoteAll(lines),
                count(able.size(), "vehicle"),
                Text.quoteAll(able),
                Numbers.roughly(shortage.missingTime()),
                full.equals(able) ? "in all" : "on " + Text.quoteAll(full),
                remedy));
  }

  private boolean isFull() {
    return found.size() >= Limits.MAX_PROBLEMS;
  }

  private void add(Problem.Rate rate) {
    double budget = LENIENCE * problem.types().get(rate.type()).availableTime();
    double fitting = rate.time() == 0 ? rate.maxTrips() : budget / rate.time();
    pinnedTimeByVehicle[rate.type()] += rate.minTrips() * rate.time();
    pinnedByLine[rate.line()] += rate.minTrips();
    vehiclesByLine[rate.line()]++;
    capsByLine[rate.line()] += rate.maxTrips();
    roomByLine[rate.line()] += Math.min((long) fitting, rate.maxTrips());
  }

  private void checkVehicle(int index) {
    VehicleType vehicle = problem.types().get(index);
    double pinned = pinnedTimeByVehicle[index];
    if (pinned > LENIENCE * vehicle.availableTime()) {
      found.add(
          new ResultProblem(
              "PINS_EXCEED_BUDGET",
              "vehicles[" + index + "].availableTime",
              "The minTrips of vehicle %s take %s, which is %s more than its availableTime of %s. Lower them or give it more time%s"
                  .formatted(
                      quote(vehicle.id()),
                      Numbers.rounded(pinned),
                      Numbers.rounded(pinned - vehicle.availableTime()),
                      Numbers.plain(vehicle.availableTime()),
                      PINS_STAY)));
    }
  }

  private void checkLine(int index) {
    Problem.Line line = problem.lines().get(index);
    if (pinnedByLine[index] > line.trips()) {
      addForLine(
          "PINS_EXCEED_TRIPS",
          index,
          "its minTrips add up to "
              + pinnedByLine[index]
              + ". Lower them or raise its trips"
              + PINS_STAY);
    } else if (line.unservedCost() == null && roomByLine[index] < line.trips()) {
      explainLackOfRoom(index, line.trips());
    }
  }

  private void explainLackOfRoom(int line, int trips) {
    String orLeave = ", or set its unservedCost to let trips be left out.";
    if (vehiclesByLine[line] == 0) {
      addForLine("NO_VEHICLE_FOR_LINE", line, "no vehicle has a rate for it. Add one" + orLeave);
    } else if (capsByLine[line] < trips) {
      addForLine(
          "CAPS_BELOW_TRIPS",
          line,
          "its maxTrips add up to " + capsByLine[line] + ". Raise them" + orLeave);
    } else if (roomByLine[line] == 0) {
      addForLine(
          "LINE_DOES_NOT_FIT",
          line,
          "no vehicle that may run it has the availableTime for even one. Add time" + orLeave);
    } else {
      addForLine(
          "LINE_DOES_NOT_FIT",
          line,
          "its %s can fit only %s within availableTime and maxTrips, even with no other work: %s short. Add time or vehicles%s"
              .formatted(
                  count(vehiclesByLine[line], "vehicle"),
                  roomByLine[line],
                  count(trips - roomByLine[line], "trip"),
                  orLeave));
    }
  }

  private void addForLine(String code, int index, String obstacle) {
    Problem.Line line = problem.lines().get(index);
    found.add(
        new ResultProblem(
            code,
            "lines[" + index + "].trips",
            "Line "
                + quote(line.id())
                + " needs "
                + count(line.trips(), "trip")
                + ", but "
                + obstacle));
  }
}
