package io.fleetplan.files.timetable;

import io.fleetplan.Departure;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.files.day.Tally;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What has happened to a plan in force. */
public record Replanning(
    @Nullable Double now,
    List<String> outOfService,
    @Nullable Double changeCost,
    @Nullable Double unservedCost) {
  /** Leaving a trip out costs as much as moving this many. */
  private static final double MOVES_A_LOST_TRIP = 100;

  public void stopVehicles(PlanningRequest request) {
    if (!outOfService.isEmpty()) {
      request.setOutOfService(
          Stream.concat(request.getOutOfService().stream(), outOfService.stream())
              .distinct()
              .toList());
    }
  }

  /**
   * Returns the notices. After a breakdown, a plan is wanted even if trips are lost, and few
   * changes.
   */
  public List<String> applyTo(PlanningRequest request) {
    List<String> assumed = new ArrayList<>();
    if (now != null) {
      request.setNow(now);
    }

    // Without departures, nothing says what a day costs, so no price is assumed.
    boolean isBreakdown =
        (now != null || !outOfService.isEmpty()) && TimetableIndex.isTimetabled(request);
    double day = isBreakdown ? costOfADay(request) : 0;
    if (changeCost != null) {
      request.setChangeCost(changeCost);
    } else if (isBreakdown
        && request.getCurrentSchedule() != null
        && request.getChangeCost() == 0) {
      request.setChangeCost(day);
      assumed.add("--change-cost " + Numbers.plain(day) + ", so that few trips move");
    }
    List<Line> unpriced =
        request.getLines().stream().filter(line -> line.getUnservedCost() == null).toList();
    if (unservedCost != null) {
      request.getLines().forEach(line -> line.setUnservedCost(unservedCost));
    } else if (isBreakdown && request.getCurrentSchedule() != null && !unpriced.isEmpty()) {
      double lost = MOVES_A_LOST_TRIP * Math.max(day, request.getChangeCost());
      unpriced.forEach(line -> line.setUnservedCost(lost));
      assumed.add(
          "--unserved-cost "
              + Numbers.plain(lost)
              + ", so that a trip is lost only if no vehicle can run it");
    }
    return assumed.isEmpty()
        ? List.of()
        : List.of("Replanned with " + String.join(", and ", assumed) + ".");
  }

  /** A power of ten above what the dearest vehicle costs for an even share of the trips. */
  private static double costOfADay(PlanningRequest request) {
    List<Departure> trips =
        request.getLines().stream().flatMap(line -> line.getDepartures().stream()).toList();
    Tally underWay = new Tally();
    trips.forEach(trip -> underWay.add(trip.getDeparture(), trip.getArrival()));
    double km = trips.stream().mapToDouble(Departure::getDistance).sum();
    double time = trips.stream().mapToDouble(trip -> trip.getArrival() - trip.getDeparture()).sum();
    double dearest =
        request.getVehicles().stream()
            .mapToDouble(
                type ->
                    type.getFixedCost()
                        + (km * type.getCostPerDistance()
                                + time * type.getCostPerTime()
                                + trips.size()
                                    * type.getRates().values().stream()
                                        .mapToDouble(Rate::getCost)
                                        .reduce(0, Math::max))
                            / Math.max(1, underWay.peak()))
            .reduce(1, Math::max);
    return Math.pow(10, Math.ceil(Math.log10(dearest)));
  }
}
