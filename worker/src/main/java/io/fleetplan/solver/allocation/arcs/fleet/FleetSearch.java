package io.fleetplan.solver.allocation.arcs.fleet;

import io.fleetplan.solver.allocation.arcs.fleet.BendersMaster.Reach;
import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fleets that are cheapest if trips may be split but vehicles may not. A Lagrangian
 * heuristic gives the first ones. A best-first local search then drops, adds and swaps vehicles,
 * and judges by a linear program each neighbour that the Benders cuts do not rule out.
 */
final class FleetSearch {
  private static final FleetTuning.Search TUNING = FleetTuning.TUNED.search();

  /** Holds the cuts of a large fleet to a few megabytes, but keeps at least a few. */
  private static final int MOST_NUMBERS = 1 << 19;

  private static final int FEWEST_KEPT = 16;

  /** Cheapest first. All have room for the trips if those are split. */
  final List<Fleet> fleets = new ArrayList<>();

  private final Network network;
  private final LinearProgram program;
  private final Relaxation root;
  private final WorkMeter meter;
  private final Earnings earnings;
  private final BendersMaster master;
  private final LagrangianFleets lagrangian;
  private final SplittableRandom random;
  private final int mostKept;

  private long programWork;
  private long workAtLastGain;

  /** Takes over the program, whose solution {@code root} is. Throws {@link Stopped}. */
  FleetSearch(Network network, LinearProgram program, Relaxation root, long seed, WorkMeter meter) {
    this.network = network;
    this.program = program;
    this.root = root;
    this.meter = meter;
    random = new SplittableRandom(seed);
    programWork = program.work();
    mostKept =
        Math.max(FEWEST_KEPT, Math.min(TUNING.mostKept(), MOST_NUMBERS / network.vehicleCount));
    earnings = new Earnings(network, meter);
    master = new BendersMaster(network, mostKept, meter);
    BendersCut cover = earnings.feasibilityCut(quickestTimes());
    master.addFeasibilityCut(cover);
    lagrangian = new LagrangianFleets(network, earnings, cover, root.lineDual, meter);
    judgeVehiclesOf(arc -> root.flow[arc] > 0);
  }

  private double[] quickestTimes() {
    double[] quickest = new double[network.lineCount];
    for (int arc = 0; arc < network.arcCount; arc++) {
      int line = network.arcLine[arc];
      double time = network.arcTime[arc] * program.timeUnit(network.arcVehicle[arc]);
      quickest[line] = arc == network.lineStart[line] ? time : Math.min(quickest[line], time);
    }
    return quickest;
  }

  /** Judges the fleet that runs these arcs. */
  void judgeVehiclesOf(IntPredicate inUse) {
    BitSet used = new BitSet();
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      used.set(vehicle, network.fixedCost[vehicle] == 0);
    }
    for (int arc = 0; arc < network.arcCount; arc++) {
      if (inUse.test(arc)) {
        used.set(network.arcVehicle[arc]);
      }
    }
    meter.spend(3L * network.arcCount);
    judge(used);
  }

  /** Whether the later half of its work has found no cheapest fleet. */
  boolean isStale() {
    return meter.spent() > 2 * workAtLastGain;
  }

  /**
   * Takes one step, and returns whether there was any to take.
   *
   * @param wanted only the cheapest so many fleets are of interest
   */
  boolean step(long costToBeat, int wanted) {
    if (fleets.isEmpty()) {
      return false;
    }
    if (!lagrangian.hasStalled()) {
      lagrangian.advance(TUNING.roundsForFleet(), fleets.get(0).cost);
      judge(lagrangian.roundedFleet(random));
      return true;
    }
    int last = Math.min(wanted, mostKept) - 1;
    double limit =
        last < fleets.size()
            ? Math.min((double) costToBeat, fleets.get(last).cost)
            : (double) costToBeat;
    Fleet base = nextBase(limit);
    if (base != null) {
      expand(base, limit);
    }
    return base != null;
  }

  /** The fleet of each rank is expanded in inverse proportion to that rank. */
  private @Nullable Fleet nextBase(double limit) {
    Fleet base = null;
    long leastTurn = Long.MAX_VALUE;
    for (int rank = 0; rank < fleets.size(); rank++) {
      Fleet fleet = fleets.get(rank);
      long turn = (rank + 1L) * (fleet.expansions + 1);
      if (turn < leastTurn
          && Arrays.stream(fleet.exhaustedBelow).anyMatch(below -> below < limit)) {
        leastTurn = turn;
        base = fleet;
      }
    }
    return base;
  }

  /** Searches the fleet's next reach that is not exhausted. */
  private void expand(Fleet base, double limit) {
    int index;
    do {
      index = base.nextReach++ % TUNING.reaches().size();
    } while (base.exhaustedBelow[index] >= limit);
    Reach reach = TUNING.reaches().get(index);
    base.expansions++;
    // A fleet's own duals see best what one change does.
    double[] order = reach.changes() == 1 ? base.cut.netCost : lagrangian.reducedCost;
    master.addOptimalityCut(lagrangian.bestCut());
    List<BitSet> neighbours =
        master.bestNeighbours(base, reach, order, limit, TUNING.neighboursAtOnce());
    if (neighbours.size() < TUNING.neighboursAtOnce()) {
      base.exhaustedBelow[index] = limit;
    }
    for (BitSet neighbour : neighbours) {
      if (master.mayCostLess(neighbour, limit)) {
        judge(neighbour);
      }
    }
  }

  private void judge(BitSet vehicles) {
    if (!master.markJudged(vehicles)) {
      return;
    }
    boolean servesAll = solveFor(vehicles);
    double[] lineDual = program.lineDuals();
    Fleet fleet = new Fleet(vehicles, earnings.optimalityCut(lineDual));
    master.addOptimalityCut(fleet.cut);
    if (!servesAll) {
      // The charge on shut-out vehicles then dominates the duals, and marks the lines that are
      // short.
      master.addFeasibilityCut(earnings.feasibilityCut(lineDual));
    } else if (fleets.stream().noneMatch(known -> known.vehicles.equals(vehicles))) {
      keep(fleet);
    }
  }

  private void keep(Fleet fleet) {
    if (fleets.isEmpty() || fleet.cost < fleets.get(0).cost) {
      workAtLastGain = meter.spent();
    }
    fleets.add(fleet);
    fleets.sort(Comparator.comparingDouble(each -> each.cost));
    if (fleets.size() > mostKept) {
      fleets.remove(mostKept);
    }
  }

  /** The relaxation in which exactly this fleet is paid for. */
  Relaxation relaxationOf(Fleet fleet) {
    solveFor(fleet.vehicles);
    return program.fleetRelaxation();
  }

  private boolean solveFor(BitSet vehicles) {
    boolean servesAll = program.solveFor(vehicles, root, meter.stop);
    meter.spend(program.work() - programWork + 4L * network.arcCount);
    programWork = program.work();
    return servesAll;
  }
}
