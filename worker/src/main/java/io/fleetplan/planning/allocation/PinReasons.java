package io.fleetplan.planning.allocation;

import static io.fleetplan.planning.allocation.EvidentReasons.LENIENCE;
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
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the trips that no plan can avoid exceed: the minTrips, and the trips done. */
final class PinReasons {
  private static final int MIN_TRIPS = 1;
  private static final int DONE = 2;

  /** By the union of those two. */
  private static final List<String> SOURCES =
      List.of("", "minTrips", "trips done", "minTrips and trips done");

  private final Problem problem;
  private final List<Limit> limits;
  private final List<ResultProblem> found;
  private final long[] pinnedOnLine;
  private final int[] sourcesOnLine;
  private final double[] useOfFleet;
  private int sourcesOfFleet;

  PinReasons(Problem problem, List<Limit> limits, List<ResultProblem> found) {
    this.problem = problem;
    this.limits = limits;
    this.found = found;
    pinnedOnLine = new long[problem.lines().size()];
    sourcesOnLine = new int[pinnedOnLine.length];
    useOfFleet = new double[limits.size()];
  }

  void checkType(int index, Service service, int first, int end) {
    RateTable rates = problem.rates();
    if (!rates.hasMinTrips()) {
      return;
    }
    VehicleType type = problem.types().get(index);
    int[] pins =
        IntStream.range(first, end)
            .filter(rate -> rates.value(Column.MIN_TRIPS, rate) > 0)
            .toArray();
    int sources = 0;
    for (int rate : pins) {
      int line = rates.line(rate);
      long trips = (long) rates.value(Column.MIN_TRIPS, rate);
      int source =
          trips > service.done().getOrDefault(problem.lines().get(line).id(), 0) ? MIN_TRIPS : DONE;
      pinnedOnLine[line] += type.size() * trips;
      sourcesOnLine[line] |= source;
      sources |= source;
    }
    sourcesOfFleet |= sources;
    for (int at = 0; at < limits.size() && pins.length > 0; at++) {
      Limit limit = limits.get(at);
      double use = limit.perVehicle(type);
      for (int rate : pins) {
        use += rates.value(Column.MIN_TRIPS, rate) * limit.perTrip(rate) + limit.perSetup(rate);
      }
      useOfFleet[at] += type.size() * use;
      if (use > LENIENCE * limit.most(type) && found.size() < Limits.MAX_PROBLEMS) {
        long entry =
            problem.types().stream().limit(index + 1L).filter(t -> t.first() == 0).count() - 1;
        String path = "vehicles[" + entry + "]." + limit.field;
        String overtime = limit.isTime() && type.maxOvertime() > 0 ? ", overtime included" : "";
        add(
            limit,
            path,
            sources,
            "vehicle " + quote(type.label()),
            use,
            limit.most(type),
            overtime);
      }
    }
  }

  /** After every type. */
  void checkFleet() {
    for (int at = 0; at < limits.size(); at++) {
      Limit limit = limits.get(at);
      if (useOfFleet[at] > LENIENCE * limit.mostOfFleet()) {
        add(
            limit,
            limit.field,
            sourcesOfFleet,
            "the fleet",
            useOfFleet[at],
            limit.mostOfFleet(),
            "");
      }
    }
  }

  /** Null unless more is pinned on the line than it takes. */
  @Nullable String obstacle(int index) {
    Problem.Line line = problem.lines().get(index);
    String raise =
        line.maxTrips() == null ? "raise its trips" : "raise its maxTrips of " + line.maxTrips();
    return line.most() == Problem.Rate.NO_CAP || pinnedOnLine[index] <= line.most()
        ? null
        : "its %s add up to %s. %s"
            .formatted(
                SOURCES.get(sourcesOnLine[index]),
                pinnedOnLine[index],
                remedy(sourcesOnLine[index], raise));
  }

  private void add(
      Limit limit, String path, int sources, String owner, double use, double most, String remark) {
    found.add(
        new ResultProblem(
            limit.isTime() ? "PINS_EXCEED_BUDGET" : "PINS_EXCEED_LIMIT",
            path,
            "The %s of %s take %s, which is %s more than its %s of %s%s. %s"
                .formatted(
                    SOURCES.get(sources),
                    owner,
                    Numbers.rounded(use),
                    Numbers.rounded(use - most),
                    Text.escape(limit.field),
                    Numbers.rounded(most),
                    remark,
                    remedy(sources, limit.isTime() ? "give it more time" : "raise that limit"))));
  }

  private static String remedy(int sources, String raise) {
    return sources == DONE
        ? "Correct them, or " + raise + ": trips done count in full."
        : "Lower them or " + raise + " (unservedCost does not lift a pin).";
  }
}
