package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.Versions;
import io.fleetplan.planning.rules.Faults.Place;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/** Refuses by name the fields that only the other kind of request honours. */
final class OtherKind implements Rule {
  private static final Set<String> ONLY_TIMETABLED =
      Set.of(
          "depot",
          "turnTime",
          "availableFrom",
          "availableUntil",
          "refills",
          "emptyRuns",
          "now",
          "block");

  private static final Set<String> NEVER_TIMETABLED =
      Set.of(
          "demand",
          "maxLines",
          "maxOvertime",
          "overtimeCost",
          "setupTime",
          "setupCost",
          "longestTimeCost",
          "minTrips",
          "maxTrips",
          "currentTrips",
          "distance",
          "done",
          "minTime",
          "minimums",
          "mustRun",
          "sharedMinimums",
          "setupUses");

  private final boolean isTimetabled;

  OtherKind(boolean isTimetabled) {
    this.isTimetabled = isTimetabled;
  }

  @Override
  public void checkLine(Place place, Line line) {
    check(place, line);
  }

  @Override
  public void checkVehicle(Place place, Vehicle vehicle) {
    check(place, vehicle);
  }

  @Override
  public void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {
    if (isTimetabled) {
      check(place, rate);
    }
  }

  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    check(place, request);
    List<VehicleSchedule> schedule =
        Objects.requireNonNullElse(request.getCurrentSchedule(), List.of());
    for (int index = 0; index < schedule.size(); index++) {
      VehicleSchedule entry = schedule.get(index);
      check(
          place.item(
              "currentSchedule", index, "the current schedule's vehicle", entry.getVehicle()),
          entry);
    }
  }

  private void check(Place place, IndexedRecord record) {
    for (Schema.Field field : record.getSchema().getFields()) {
      String name = field.name();
      if ((isTimetabled ? NEVER_TIMETABLED : ONLY_TIMETABLED).contains(name)
          && !Versions.isBlank(field, record.get(field.pos()))) {
        place.firstFault(
            isTimetabled ? "NOT_ON_A_TIMETABLE" : "NEEDS_TIMETABLE",
            name,
            isTimetabled
                ? "is set, and a request with departures does not have this rule. Leave it out, or plan without a timetable."
                : "is set, and only a timetabled request has this rule. Give the lines departures, or leave it out.");
      }
    }
  }
}
