package io.fleetplan.solver.allocation.replan;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.instance.Tally;
import io.fleetplan.solver.hybrid.Genome;
import java.util.Arrays;

/**
 * A plan as a position whose cut points share each line's trips among families of vehicles, and a
 * last piece that nobody runs. Which vehicle of a family has a trip is left to the replanning.
 */
final class FamilyGenome {
  /** Further families share pieces, which keeps a position short. */
  private static final int MOST_FAMILIES = 15;

  final Genome genome;

  private final Instance instance;
  private final int[] familyOf;
  private final int pieces;
  private final int[] trips;

  FamilyGenome(Instance instance, Tally first) {
    this.instance = instance;
    familyOf = Arrays.stream(instance.families()).map(family -> family % MOST_FAMILIES).toArray();
    pieces = Arrays.stream(familyOf).max().orElse(0) + 2;
    trips = new int[instance.lineCount()];
    int[] start = new int[trips.length + 1];
    for (int line = 0; line < trips.length; line++) {
      // Smaller vehicles would need more trips for the same demand.
      long served = instance.needs[line].isFlexible() ? 2 * first.served[line] : 0;
      trips[line] = (int) Math.max(instance.needs[line].trips(), Math.min(1 << 30, served));
      start[line + 1] = start[line] + pieces;
    }
    genome = new Genome(start, trips);
  }

  int[] position(Duty[] plan) {
    int[] position = new int[trips.length * pieces];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      for (int index = 0; index < plan[vehicle].size(); index++) {
        position[plan[vehicle].line(index) * pieces + family(vehicle)] +=
            plan[vehicle].trips(index);
      }
    }
    for (int line = 0; line < trips.length; line++) {
      for (int piece = 0, cut = 0; piece < pieces; piece++) {
        cut = Math.min(trips[line], cut + position[line * pieces + piece]);
        position[line * pieces + piece] = piece == pieces - 1 ? trips[line] : cut;
      }
    }
    return position;
  }

  int family(int vehicle) {
    return familyOf[instance.typeOf[vehicle]];
  }

  int lineAt(int index) {
    return index / pieces;
  }

  /** No vehicle is of the last piece's family. */
  int familyAt(int index) {
    return index % pieces;
  }
}
