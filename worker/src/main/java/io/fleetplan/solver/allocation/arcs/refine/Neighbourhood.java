package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.network.Network;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The flows near a centre, as message passing sees them. Each free arc is a <em>choice</em> of how
 * many trips to add to its base flow. Costs are in units of the scale, and are held for the counts
 * from 1 up, relative to adding none: choice {@code c}'s run from {@code costStart[c]}.
 */
final class Neighbourhood {
  /** An arc may move this many trips from the centre. */
  static final int RADIUS = 2;

  static final int MOST_ADDED = 2 * RADIUS;

  /** Arcs of one line that may lose trips, and empty ones that may gain some. */
  private static final int MOST_USED_ARCS = 11;

  private static final int FEWEST_EMPTY_ARCS = 6;
  private static final int MOST_EMPTY_ARCS = 40;

  /** A vehicle needs about this many to fill its budget, so few lines must each offer more. */
  private static final int EMPTY_ARCS_FOR_VEHICLE = 16;

  static final int MOST_CHOICES = MOST_USED_ARCS + MOST_EMPTY_ARCS;
  static final int MOST_OPEN_TRIPS = MOST_USED_ARCS * RADIUS;

  /** An empty arc is free if its reduced cost is within this many scales. */
  private static final double REACH = 2.6;

  /** In cost units: where many arcs tie, the next dearer ones must be free, whatever the scale. */
  private static final double LEAST_REACH = 1.05;

  /** Breaks the ties on which messages would otherwise swing for ever. */
  private static final double NOISE = 0.025;

  /** A charge for a usual trip's time: of equally cheap arcs, the quicker leave more room. */
  private static final double TIME_CHARGE = 0.19;

  private static final float MELTING = 0.17f;

  /** The share of a vehicle's dual that is taken off its time charge. */
  private static final double DUAL_CREDIT = 0.1;

  private final CoreProblem core;
  private final Network network;
  private final int emptyArcs;

  /** By arc: the trips that stay. */
  final int[] baseFlow;

  /** By vehicle: the time that the base flow leaves. */
  final long[] room;

  /** The lines with a choice: their trips to place, and where their choices start. */
  int lineCount;

  final int[] openTrips;
  final int[] lineStart;

  int choiceCount;
  final int[] arc;
  final int[] line;
  final int[] costStart;
  final float[] cost;
  private final float[] firstCost;

  final int[] vehicleStart;
  final int[] vehicleChoices;

  Neighbourhood(CoreProblem core) {
    this.core = core;
    network = core.network;
    int forVehicles =
        EMPTY_ARCS_FOR_VEHICLE * network.vehicleCount / Math.max(1, network.lineCount);
    emptyArcs = Math.max(FEWEST_EMPTY_ARCS, Math.min(MOST_EMPTY_ARCS, forVehicles));
    baseFlow = new int[network.arcCount];
    room = new long[network.vehicleCount];
    openTrips = new int[network.lineCount];
    lineStart = new int[network.lineCount + 1];
    arc = new int[network.arcCount];
    line = new int[network.arcCount];
    costStart = new int[network.arcCount + 1];
    cost =
        new float[Arrays.stream(network.arcLimit).map(limit -> Math.min(limit, MOST_ADDED)).sum()];
    firstCost = new float[cost.length];
    vehicleStart = new int[network.vehicleCount + 1];
    vehicleChoices = new int[network.arcCount];
  }

  /** Frees the arcs near a new centre. */
  void open(int[] centre, @Nullable Guide guide, Effort effort, SplittableRandom random) {
    System.arraycopy(centre, 0, baseFlow, 0, centre.length);
    lineCount = 0;
    choiceCount = 0;
    for (int wholeLine = 0; wholeLine < network.lineCount; wholeLine++) {
      int end = pickArcs(wholeLine, centre, guide, effort.scale(), random);
      if (end - choiceCount > 1) {
        openLine(end, centre, guide, effort, random);
      }
    }
    System.arraycopy(network.budget, 0, room, 0, room.length);
    for (int each = 0; each < network.arcCount; each++) {
      room[network.arcVehicle[each]] -= baseFlow[each] * network.arcTime[each];
    }
    groupByVehicle();
    System.arraycopy(cost, 0, firstCost, 0, costStart[choiceCount]);
  }

  /** Undoes a share of the reinforcement on the lines that the vehicle has a choice on. */
  void melt(int vehicle) {
    for (int at = vehicleStart[vehicle]; at < vehicleStart[vehicle + 1]; at++) {
      int melted = line[vehicleChoices[at]];
      for (int index = costStart[lineStart[melted]];
          index < costStart[lineStart[melted + 1]];
          index++) {
        cost[index] += MELTING * (firstCost[index] - cost[index]);
      }
    }
  }

  /** Lists a line's free arcs after the choices so far, and returns where the list ends. */
  private int pickArcs(
      int wholeLine, int[] centre, @Nullable Guide guide, double scale, SplittableRandom random) {
    int first = network.lineStart[wholeLine];
    int last = network.lineStart[wholeLine + 1];
    int usedLeft = 0;
    for (int each = first; each < last; each++) {
      usedLeft += centre[each] > 0 ? 1 : 0;
    }
    int usedWanted = MOST_USED_ARCS;
    int emptyWanted = emptyArcs;
    int end = choiceCount;
    for (int each = first; each < last; each++) {
      if (centre[each] > 0) {
        if (usedLeft <= usedWanted || random.nextInt(usedLeft) < usedWanted) {
          arc[end++] = each;
          usedWanted--;
        }
        usedLeft--;
      } else if (emptyWanted > 0
          && (core.reducedCost[each] <= Math.max(LEAST_REACH, REACH * scale)
              || (guide != null && guide.isUsedByMate(each)))) {
        arc[end++] = each;
        emptyWanted--;
      }
    }
    return end;
  }

  private void openLine(
      int end, int[] centre, @Nullable Guide guide, Effort effort, SplittableRandom random) {
    double scale = effort.scale();
    int trips = 0;
    for (int choice = choiceCount; choice < end; choice++) {
      int freed = Math.min(RADIUS, centre[arc[choice]]);
      baseFlow[arc[choice]] -= freed;
      trips += freed;
    }
    for (int choice = choiceCount; choice < end; choice++) {
      int free = arc[choice];
      int atCentre = centre[free] - baseFlow[free];
      double reduced = core.reducedCost[free] / scale;
      int gain = reduced * RADIUS <= REACH ? RADIUS : 1;
      int most =
          Math.min(Math.min(trips, atCentre + gain), network.arcLimit[free] - baseFlow[free]);
      double charge = timeCharge(network.arcVehicle[free], scale) * network.arcTime[free];
      double atBase = guide == null ? 0 : guide.cost(free, baseFlow[free], effort.pull());
      line[choice] = lineCount;
      costStart[choice + 1] = costStart[choice] + most;
      for (int count = 1; count <= most; count++) {
        double straying =
            guide == null ? 0 : guide.cost(free, baseFlow[free] + count, effort.pull()) - atBase;
        double noise = random.nextDouble(-NOISE, NOISE);
        cost[costStart[choice] + count - 1] =
            (float) ((reduced + charge) * count + straying + noise);
      }
    }
    openTrips[lineCount++] = trips;
    lineStart[lineCount] = end;
    choiceCount = end;
  }

  /** Only where the vehicle's own dual does not already favour quick trips. */
  private double timeCharge(int vehicle, double scale) {
    return Math.max(
        0, TIME_CHARGE / core.usualTime[vehicle] - DUAL_CREDIT * core.timeDual[vehicle] / scale);
  }

  private void groupByVehicle() {
    Arrays.fill(vehicleStart, 0);
    for (int choice = 0; choice < choiceCount; choice++) {
      vehicleStart[network.arcVehicle[arc[choice]]]++;
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      vehicleStart[vehicle + 1] += vehicleStart[vehicle];
    }
    for (int choice = 0; choice < choiceCount; choice++) {
      vehicleChoices[--vehicleStart[network.arcVehicle[arc[choice]]]] = choice;
    }
  }

  /** The most trips that a choice may add. */
  int most(int choice) {
    return costStart[choice + 1] - costStart[choice];
  }
}
