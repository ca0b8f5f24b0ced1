package io.fleetplan.solver.allocation.compile;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.solver.allocation.instance.Instance;
import java.util.Arrays;

/**
 * A problem's {@link Instance}, and the way between their plans. Vehicles keep their indexes. Lines
 * keep their order, but those that are alike have become one.
 */
public final class CompiledProblem {
  public final Problem problem;
  public final Instance instance;

  private final int[] lineOf;

  CompiledProblem(Problem problem, Instance instance, int[] lineOf) {
    this.problem = problem;
    this.instance = instance;
    this.lineOf = lineOf;
  }

  /** The instance's line for one of the problem's. */
  public int lineOf(int line) {
    return lineOf[line];
  }

  /** A plan of the problem, valid or not, on the instance's lines. */
  public Duty[] duties(Plan plan) {
    Duty[] duties = new Duty[plan.vehicleCount()];
    Arrays.setAll(duties, vehicle -> plan.duty(vehicle).renumbered(lineOf));
    return duties;
  }

  /**
   * A valid plan of the instance as one of the problem. Where the choice is free, vehicles keep
   * what they have in the plan in force.
   */
  public Plan plan(Duty[] duties) {
    Plan inForce = problem.planInForce();
    Duty[] placed =
        inForce == null
            ? Continuity.idleLast(instance, duties)
            : Continuity.reassign(instance, duties, duties(inForce));
    if (instance.lineCount() < lineOf.length) {
      separateLines(placed, inForce == null ? new Plan() : inForce);
    }
    return new Plan(placed);
  }

  private void separateLines(Duty[] duties, Plan inForce) {
    int[] left = new int[lineOf.length];
    int[] next = new int[lineOf.length];
    int[] open = new int[instance.lineCount()];
    for (int line = lineOf.length - 1; line >= 0; line--) {
      left[line] = problem.lines().get(line).trips();
      next[line] = open[lineOf[line]];
      open[lineOf[line]] = line;
    }
    Duty[] kept = new Duty[duties.length];
    Arrays.fill(kept, Duty.IDLE);
    Duty.Builder builder = new Duty.Builder();
    for (int vehicle = 0; vehicle < inForce.vehicleCount(); vehicle++) {
      Duty before = inForce.duty(vehicle);
      for (int index = 0; index < before.size(); index++) {
        int line = before.line(index);
        int trips = Math.min(before.trips(index), duties[vehicle].tripsOn(lineOf[line]));
        trips = Math.min(trips, left[line]);
        left[line] -= trips;
        builder.add(line, trips);
        duties[vehicle] = duties[vehicle].plus(lineOf[line], -trips);
      }
      kept[vehicle] = builder.build();
    }
    for (int vehicle = 0; vehicle < duties.length; vehicle++) {
      Duty duty = duties[vehicle];
      for (int index = 0; index < duty.size(); index++) {
        int joint = duty.line(index);
        for (int trips = duty.trips(index); trips > 0; ) {
          int line = open[joint];
          // The last of the joined lines has no next. Only one with a demand takes trips to spare.
          int taken = next[line] == 0 ? trips : Math.min(trips, left[line]);
          builder.add(line, taken);
          left[line] -= taken;
          trips -= taken;
          open[joint] = trips > 0 ? next[line] : line;
        }
      }
      duties[vehicle] = builder.addAll(kept[vehicle]).build();
    }
  }
}
