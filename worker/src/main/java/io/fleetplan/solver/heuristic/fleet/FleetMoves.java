package io.fleetplan.solver.heuristic.fleet;

import io.fleetplan.solver.network.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks a fleet's most promising neighbour: one vehicle fewer, one more, or one for another. */
final class FleetMoves {
  private static final int NOBODY = -1;
  private static final int MOST_CANDIDATES = 40;
  private static final int MOST_ESTIMATES = 200;

  private final Network network;
  private final List<BendersCut> estimates = new ArrayList<>();
  private final Set<BitSet> tried = new HashSet<>();
  long work;

  FleetMoves(Network network) {
    this.network = network;
  }

  void learn(BitSet fleet, BendersCut estimate) {
    tried.add(fleet);
    if (estimates.size() == MOST_ESTIMATES) {
      estimates.remove(MOST_ESTIMATES - 1);
    }
    estimates.add(0, estimate);
  }

  /** The untried neighbour with the least estimate, if that is below the cost to beat. */
  @Nullable BitSet bestNeighbour(BitSet fleet, BendersCut own, double costToBeat) {
    List<BendersCut> known = new ArrayList<>(estimates);
    known.add(0, own);
    double[] costs = known.stream().mapToDouble(estimate -> estimate.costOf(fleet)).toArray();
    work += 2L * costs.length * network.vehicleCount;
    int[] joiners = candidates(fleet, own, false);
    BitSet best = null;
    double least = costToBeat;
    for (int leaver : candidates(fleet, own, true)) {
      for (int joiner : joiners) {
        double cost = Double.NEGATIVE_INFINITY;
        for (int index = 0; index < costs.length && cost < least; index++, work += 4) {
          double[] netCost = known.get(index).netCost;
          cost =
              Math.max(
                  cost,
                  costs[index]
                      + (joiner == NOBODY ? 0 : netCost[joiner])
                      - (leaver == NOBODY ? 0 : netCost[leaver]));
        }
        if (cost < least && !tried.contains(moved(fleet, leaver, joiner))) {
          least = cost;
          best = moved(fleet, leaver, joiner);
        }
      }
    }
    return best;
  }

  private int[] candidates(BitSet fleet, BendersCut own, boolean inFleet) {
    IntStream likeliest =
        IntStream.range(0, network.vehicleCount)
            .filter(vehicle -> network.fixedCost[vehicle] > 0 && fleet.get(vehicle) == inFleet)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    vehicle -> inFleet ? -own.netCost[vehicle] : own.netCost[vehicle]))
            .limit(MOST_CANDIDATES)
            .mapToInt(vehicle -> vehicle);
    return IntStream.concat(IntStream.of(NOBODY), likeliest).toArray();
  }

  private static BitSet moved(BitSet fleet, int leaver, int joiner) {
    BitSet next = (BitSet) fleet.clone();
    if (leaver != NOBODY) {
      next.clear(leaver);
    }
    if (joiner != NOBODY) {
      next.set(joiner);
    }
    return next;
  }
}
