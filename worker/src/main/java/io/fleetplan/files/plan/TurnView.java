package io.fleetplan.files.plan;

import io.fleetplan.VehicleSchedule;

/** What one vehicle does on one day or shift of a week. */
public record TurnView(String vehicle, String slot, VehicleSchedule duty) {
  public boolean runs() {
    return !duty.getTrips().isEmpty();
  }
}
