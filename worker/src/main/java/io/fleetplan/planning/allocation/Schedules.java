package io.fleetplan.planning.allocation;

import io.fleetplan.VehicleSchedule;
import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Converts between the solver's plans and trips by vehicle name and line id. */
final class Schedules {
  private Schedules() {}

  static Map<String, Map<String, Integer>> tripsOf(List<VehicleSchedule> schedule) {
    Map<String, Map<String, Integer>> trips = new HashMap<>();
    for (VehicleSchedule entry : schedule) {
      trips.put(entry.getVehicle(), entry.getTrips());
    }
    return trips;
  }

  static Map<String, Map<String, Integer>> tripsOf(Problem problem, Plan plan) {
    Map<String, Map<String, Integer>> trips = new HashMap<>();
    Map<Duty, Map<String, Integer>> named = new HashMap<>();
    int vehicle = 0;
    for (VehicleType type : problem.types()) {
      for (int index = 0; index < type.size(); index++) {
        Duty duty = plan.duty(vehicle++);
        if (!duty.isIdle()) {
          trips.put(
              type.vehicleId(index), named.computeIfAbsent(duty, own -> byLine(problem, own)));
        }
      }
    }
    return trips;
  }

  private static Map<String, Integer> byLine(Problem problem, Duty duty) {
    Map<String, Integer> byLine = new LinkedHashMap<>();
    for (int entry = 0; entry < duty.size(); entry++) {
      byLine.put(problem.lines().get(duty.line(entry)).id(), duty.trips(entry));
    }
    return byLine;
  }

  /** Leaves out the vehicles and pairs that the problem lacks. Null if no trip remains. */
  static @Nullable Plan planOf(
      @Nullable List<VehicleSchedule> schedule,
      List<Problem.Line> lines,
      List<VehicleType> types,
      RateTable rates) {
    if (schedule == null) {
      return null;
    }
    Map<String, Map<String, Integer>> trips = tripsOf(schedule);
    Map<String, Integer> lineIndexes = new HashMap<>();
    lines.forEach(line -> lineIndexes.put(line.id(), lineIndexes.size()));
    int[] lastTypeWithRate = new int[lines.size()];
    Arrays.fill(lastTypeWithRate, -1);
    List<Duty> duties = new ArrayList<>();
    Duty.Builder duty = new Duty.Builder();
    int rate = 0;
    for (int type = 0; type < types.size(); type++) {
      for (int end = rates.firstOf(type + 1); rate < end; rate++) {
        lastTypeWithRate[rates.line(rate)] = type;
      }
      for (int index = 0; index < types.get(type).size(); index++) {
        Map<String, Integer> own = trips.getOrDefault(types.get(type).vehicleId(index), Map.of());
        for (Map.Entry<String, Integer> entry : own.entrySet()) {
          Integer line = lineIndexes.get(entry.getKey());
          if (line != null && lastTypeWithRate[line] == type) {
            duty.add(line, entry.getValue());
          }
        }
        duties.add(duty.build());
      }
    }
    return duties.stream().allMatch(Duty::isIdle) ? null : new Plan(duties.toArray(new Duty[0]));
  }
}
