package io.fleetplan.planning.rules;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.check.TimetableIndex;
import io.fleetplan.planning.rules.Faults.Place;
import java.util.List;

/**
 * One rule of the contract. An instance checks one request: first each line, then each vehicle
 * followed by its rates, and last the request as a whole.
 */
public interface Rule {
  /** Every rule, fresh for one request. */
  static List<Rule> all(PlanningRequest request) {
    boolean isTimetabled = TimetableIndex.isTimetabled(request);
    return List.of(
        new TimesAndCosts(),
        new Pins(),
        new Counts(),
        new PlanInForce(),
        new TripsDone(),
        new Demand(),
        new Resources(),
        new Setups(),
        new EvenWork(),
        new OtherKind(isTimetabled),
        isTimetabled ? new Timetables() : new Rule() {});
  }

  default void checkLine(Place place, Line line) {}

  default void checkVehicle(Place place, Vehicle vehicle) {}

  /** Is spared a rate that has only a sound time and cost, unless its line has a demand. */
  default void checkRate(Place place, Vehicle vehicle, Line line, Rate rate) {}

  default void checkRequest(Place place, PlanningRequest request) {}
}
