package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns a problem and its plan into a problem of replanning. */
public final class Breakdowns {
  private static final double CHANGE_AS_SHARE_OF_A_TRIP = 0.15;

  private Breakdowns() {}

  /** Takes out so many working vehicles, spread over the fleet. The others' duties are in force. */
  public static Problem of(Problem problem, Plan inForce, int broken) {
    Draft draft = Draft.of(problem);
    List<Draft.TypeDraft> types = new ArrayList<>(draft.vehicles());
    List<Duty> duties = new ArrayList<>(Arrays.asList(inForce.duties()));
    for (int turn = 0; turn < broken; turn++) {
      int vehicle = turn * duties.size() / broken;
      for (int tried = 0; tried < duties.size() && duties.get(vehicle).isIdle(); tried++) {
        vehicle = (vehicle + 1) % duties.size();
      }
      duties.remove(vehicle);
      Draft.TypeDraft type = types.remove(vehicle);
      type.count = type.size() - 1;
    }
    draft.currentSchedule = new Plan(duties.toArray(Duty[]::new));
    double usualTrip = problem.rates().stream().mapToDouble(Problem.Rate::cost).average().orElse(0);
    draft.changeCost = Draft.hundredths(CHANGE_AS_SHARE_OF_A_TRIP * Math.abs(usualTrip));
    return draft.problem();
  }
}
