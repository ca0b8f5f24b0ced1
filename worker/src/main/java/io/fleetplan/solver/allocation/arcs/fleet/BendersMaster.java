package io.fleetplan.solver.allocation.arcs.fleet;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The master problem of Benders decomposition, {@code min over fleets of max over cuts}, searched
 * near one fleet at a time. The cuts rule out most neighbours without a linear program.
 */
final class BendersMaster {
  /**
   * A neighbourhood: up to {@code changes} vehicles leave and as many join.
   *
   * @param candidates they are taken from this many of the likeliest on each side
   */
  record Reach(int changes, int candidates) {}

  private static final int REMEMBERED_FLEETS = 1 << 15;

  /** Fewer feasibility cuts are kept, since they tend to say the same. */
  private static final int CUTS_FOR_FEASIBILITY_CUT = 8;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Neighbour(int[] leavers, int[] joiners, double estimate) {}

  private final Network network;
  private final WorkMeter meter;
  private final int mostCuts;

  /** The one that was of use last comes first. */
  private final List<BendersCut> optimality = new ArrayList<>();

  private final List<BendersCut> feasibility = new ArrayList<>();

  /** By vehicle. A fleet's hash is their sum, which is the same for its mirror images. */
  private final long[] key;

  /** Hashes of the fleets that were judged. A new one may push out an old one. */
  private final long[] judged = new long[REMEMBERED_FLEETS];

  BendersMaster(Network network, int mostCuts, WorkMeter meter) {
    this.network = network;
    this.mostCuts = mostCuts;
    this.meter = meter;
    key =
        Arrays.stream(network.type)
            .mapToLong(type -> new SplittableRandom(type).nextLong())
            .toArray();
  }

  void addOptimalityCut(BendersCut cut) {
    add(cut, optimality, mostCuts);
  }

  void addFeasibilityCut(BendersCut cut) {

    add(cut, feasibility, mostCuts / CUTS_FOR_FEASIBILITY_CUT);
  }

  private static void add(BendersCut cut, List<BendersCut> cuts, int most) {
    cuts.remove(cut);
    cuts.add(0, cut);
    if (cuts.size() > most) {
      cuts.remove(most);
    }
  }

  /** Notes that a fleet is being judged; false if it or a mirror image was before. */
  boolean markJudged(BitSet fleet) {
    long hash = 1 + hash(fleet.stream().toArray());
    boolean isNew = !wasJudged(hash);
    judged[Math.floorMod(hash, REMEMBERED_FLEETS)] = hash;
    return isNew;
  }

  private boolean wasJudged(long hash) {
    return judged[Math.floorMod(hash, REMEMBERED_FLEETS)] == hash;
  }

  private long hash(int[] vehicles) {
    long hash = 0;
    for (int vehicle : vehicles) {
      hash += key[vehicle];
    }
    return hash;
  }

  /** Whether the cuts allow that the fleet serves all trips for less than this. */
  boolean mayCostLess(BitSet fleet, double limit) {
    int[] vehicles = fleet.stream().toArray();
    meter.spend((long) (optimality.size() + feasibility.size()) * vehicles.length);
    return feasibility.stream()
            .allMatch(cut -> cut.valueAt(vehicles) <= CutValues.ROUNDING * cut.worth)
        && optimality.stream().allMatch(cut -> cut.valueAt(vehicles) < limit);
  }

  /**
   * The unjudged neighbours with the least estimates below the limit, best first.
   *
   * @param reducedCost by vehicle: the lower, the likelier it belongs in a fleet
   */
  List<BitSet> bestNeighbours(
      Fleet fleet, Reach reach, double[] reducedCost, double limit, int wanted) {
    addOptimalityCut(fleet.cut);
    int[] members = fleet.vehicles.stream().toArray();
    CutValues needs = new CutValues(feasibility, members);
    CutValues costs = new CutValues(optimality, members);
    List<int[]> joinerSets = subsets(candidates(fleet, reach, reducedCost, false), reach.changes());
    long ownHash = 1 + hash(members);
    List<Neighbour> best = new ArrayList<>();
    Set<Long> listed = new HashSet<>();
    for (int[] leavers : subsets(candidates(fleet, reach, reducedCost, true), reach.changes())) {
      needs.remove(leavers);
      costs.remove(leavers);
      for (int[] joiners : joinerSets) {
        if (needs.greatest(joiners, needs.tolerance) >= needs.tolerance) {
          continue;
        }
        double estimate = costs.greatest(joiners, limit);
        long hash = estimate < limit ? ownHash - hash(leavers) + hash(joiners) : ownHash;
        if (hash != ownHash && !wasJudged(hash) && listed.add(hash)) {
          best.add(new Neighbour(leavers, joiners, estimate));
          best.sort(Comparator.comparingDouble(Neighbour::estimate));
          if (best.size() > wanted) {
            limit = best.remove(wanted).estimate();
          }
        }
      }
      meter.spend(10L * joinerSets.size() + needs.takeWork() + costs.takeWork());
    }
    return best.stream().map(neighbour -> moved(fleet.vehicles, neighbour)).toList();
  }

  /** The likeliest to leave or to join, and no more of one type than can change at once. */
  private int[] candidates(Fleet fleet, Reach reach, double[] reducedCost, boolean leaving) {
    IntStream side =
        IntStream.range(0, network.vehicleCount)
            .filter(each -> network.fixedCost[each] > 0 && fleet.vehicles.get(each) == leaving);
    Map<Integer, Integer> ofType = new HashMap<>();
    meter.spend(100L * network.vehicleCount);
    return Arrays.stream(
            Fleet.ascending(side, each -> leaving ? -reducedCost[each] : reducedCost[each]))
        .filter(each -> ofType.merge(network.type[each], 1, Integer::sum) <= reach.changes())
        .limit(reach.candidates())
        .toArray();
  }

  /** The empty one included. */
  private static List<int[]> subsets(int[] vehicles, int largest) {
    List<int[]> subsets = new ArrayList<>();
    subsets.add(new int[0]);
    for (int vehicle : vehicles) {
      for (int index = subsets.size() - 1; index >= 0; index--) {
        int[] smaller = subsets.get(index);
        if (smaller.length < largest) {
          int[] larger = Arrays.copyOf(smaller, smaller.length + 1);
          larger[smaller.length] = vehicle;
          subsets.add(larger);
        }
      }
    }
    return subsets;
  }

  private static BitSet moved(BitSet fleet, Neighbour neighbour) {
    BitSet next = (BitSet) fleet.clone();
    Arrays.stream(neighbour.leavers()).forEach(next::clear);
    Arrays.stream(neighbour.joiners()).forEach(next::set);
    return next;
  }
}
