package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.instance.VehicleGroups;
import java.util.Arrays;

/** The best counts that the sweeps have decided so far, kept part by part as in {@link Splice}. */
final class BestDecision {

  /** In scales; a smaller saving is an error of rounding. */
  private static final double LEAST_SAVING = 1e-6;

  private final Network network;
  private final CoreProblem core;
  private final Neighbourhood free;
  private final VehicleMessages vehicles;
  private final VehicleGroups groups;

  /** By choice. */
  private final int[] counts;

  private final long[] unused;
  private final double[] saving;
  private final int[] differing;
  private boolean empty;

  BestDecision(CoreProblem core, Neighbourhood free, VehicleMessages vehicles) {
    this.network = core.network;
    this.core = core;
    this.free = free;
    this.vehicles = vehicles;
    groups = new VehicleGroups(network.vehicleCount);
    counts = new int[network.arcCount];
    unused = new long[network.vehicleCount];
    saving = new double[network.vehicleCount];
    differing = new int[network.arcCount];
  }

  void clear() {
    empty = true;
  }

  /** Takes the better parts of a decision, and returns whether there were any. */
  boolean consider(int[] newCounts, long[] newUnused, double scale) {
    if (empty) {
      System.arraycopy(newCounts, 0, counts, 0, free.choiceCount);
      System.arraycopy(newUnused, 0, unused, 0, unused.length);
      empty = false;
      return true;
    }
    int differences = findDifferences(newCounts);
    Arrays.fill(saving, 0);
    for (int vehicle = 0; vehicle < unused.length; vehicle++) {
      saving[groups.of(vehicle)] +=
          scale
              * (vehicles.penalty(vehicle, unused[vehicle])
                  - vehicles.penalty(vehicle, newUnused[vehicle]));
    }
    for (int index = 0; index < differences; index++) {
      int choice = differing[index];
      saving[groups.of(vehicleOf(choice))] +=
          (counts[choice] - newCounts[choice]) * core.reducedCost[free.arc[choice]];
    }
    boolean improved = false;
    for (int index = 0; index < differences; index++) {
      int choice = differing[index];
      if (saving[groups.of(vehicleOf(choice))] > LEAST_SAVING * scale) {
        counts[choice] = newCounts[choice];
        unused[vehicleOf(choice)] = newUnused[vehicleOf(choice)];
        improved = true;
      }
    }
    return improved;
  }

  private int findDifferences(int[] newCounts) {
    groups.separate();
    int differences = 0;
    for (int choice = 0; choice < free.choiceCount; choice++) {
      if (counts[choice] != newCounts[choice]) {
        if (differences > 0 && free.line[differing[differences - 1]] == free.line[choice]) {
          groups.tie(vehicleOf(choice), vehicleOf(differing[differences - 1]));
        }
        differing[differences++] = choice;
      }
    }
    return differences;
  }

  private int vehicleOf(int choice) {
    return network.arcVehicle[free.arc[choice]];
  }

  /** Leaves the flow as it is if nothing has been decided. */
  void writeTo(int[] flow) {
    if (!empty) {
      System.arraycopy(free.baseFlow, 0, flow, 0, flow.length);
      for (int choice = 0; choice < free.choiceCount; choice++) {
        flow[free.arc[choice]] += counts[choice];
      }
    }
  }
}
