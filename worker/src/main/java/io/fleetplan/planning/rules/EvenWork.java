package io.fleetplan.planning.rules;

import io.fleetplan.PlanningRequest;
import io.fleetplan.planning.rules.Faults.Place;

/** {@code longestTimeCost}. */
final class EvenWork implements Rule {
  @Override
  public void checkRequest(Place place, PlanningRequest request) {
    place.amount("longestTimeCost", request.getLongestTimeCost());
  }
}
