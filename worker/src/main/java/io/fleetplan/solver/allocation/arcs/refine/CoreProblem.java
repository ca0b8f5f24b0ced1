package io.fleetplan.solver.allocation.arcs.refine;

import io.fleetplan.solver.allocation.arcs.lp.LinearProgram;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * The arcs worth searching, as a network of their own with each line's in order of reduced cost. A
 * plan costs the linear bound, plus its trips' reduced costs, plus the dual of its unused time, so
 * a good plan has no use for the arcs that are left out.
 */
public final class CoreProblem {

  /** A reduced cost below this is an error of rounding. */
  private static final double NEGLIGIBLE = 1e-7;

  /** Unused arcs count a little, for the sake of vehicles that the relaxation leaves idle. */
  private static final double WEIGHT_OF_UNUSED_ARC = 1e-3;

  private static final double TRIPS_LOST_TO_ROUNDING = 0.1;

  public final Network network;

  /** By arc. */
  final double[] reducedCost;

  /** By arc: the least that a trip's reduced cost grows by when it moves to another arc. */
  final double[] leavingCost;

  /** By vehicle: the dual of a unit of time, and the time of a usual trip. */
  final double[] timeDual;

  final double[] usualTime;

  private final Network whole;
  private final int[] wholeArc;
  private final double[] fractionalFlow;
  private double[] flowWithMargin;

  /**
   * Takes the arcs that the relaxation uses, the required ones, and {@code width} more of each line
   * from the allowed ones. Throws {@link Stopped}.
   */
  public CoreProblem(
      Network whole,
      Relaxation relaxation,
      int width,
      IntPredicate required,
      IntPredicate allowed,
      StopRule stop) {
    this.whole = whole;
    timeDual = relaxation.timeDual;
    wholeArc = choose(whole, relaxation, width, required, allowed, stop);
    network = whole.restrictedTo(wholeArc);
    Stopped.throwIf(stop);
    reducedCost = Arrays.stream(wholeArc).mapToDouble(relaxation::reducedCost).toArray();
    fractionalFlow = Arrays.stream(wholeArc).mapToDouble(arc -> relaxation.flow[arc]).toArray();
    flowWithMargin = fractionalFlow;
    leavingCost = new double[network.arcCount];
    Arrays.setAll(leavingCost, this::leavingCostOf);
    Stopped.throwIf(stop);
    usualTime = new double[network.vehicleCount];
    Arrays.setAll(usualTime, this::usualTimeOf);
  }

  private static int[] choose(
      Network whole,
      Relaxation relaxation,
      int width,
      IntPredicate required,
      IntPredicate allowed,
      StopRule stop) {
    SplittableRandom tieBreaks = new SplittableRandom(0);
    int[] chosen = new int[whole.arcCount];
    int count = 0;
    long[] ranked = new long[2 * whole.vehicleCount];
    for (int line = 0; line < whole.lineCount; line++) {
      if (line % 16 == 0) {
        Stopped.throwIf(stop);
      }
      int first = whole.lineStart[line];
      int arcs = whole.lineStart[line + 1] - first;
      for (int k = 0; k < arcs; k++) {
        // Identical vehicles tie; each line takes different ones, so that none is left out.
        // The key is the reduced cost, then the tie-break, then the arc's place.
        ranked[k] =
            sortKey(relaxation.reducedCost(first + k)) << 32
                | (long) tieBreaks.nextInt(1 << 14) << 16
                | k;
      }
      Arrays.sort(ranked, 0, arcs);
      int room = width;
      for (int k = 0; k < arcs; k++) {
        int arc = first + (int) (ranked[k] & 0xffff);
        if (relaxation.flow[arc] > 0
            || required.test(arc)
            || (room > 0 && allowed.test(arc) && room-- > 0)) {
          chosen[count++] = arc;
        }
      }
    }
    return Arrays.copyOf(chosen, count);
  }

  /** An int that sorts as the value does, with rounding errors near zero taken for zero. */
  private static long sortKey(double value) {
    int bits = Float.floatToIntBits(Math.abs(value) < NEGLIGIBLE ? 0 : (float) value);
    return bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
  }

  private double leavingCostOf(int arc) {
    int first = network.lineStart[network.arcLine[arc]];
    int other = arc == first ? first + 1 : first;
    return other < network.lineStart[network.arcLine[arc] + 1]
        ? reducedCost[other] - reducedCost[arc]
        : Double.POSITIVE_INFINITY;
  }

  private double usualTimeOf(int vehicle) {
    double time = 0;
    double trips = 0;
    for (int k = network.vehicleStart[vehicle]; k < network.vehicleStart[vehicle + 1]; k++) {
      int arc = network.vehicleArcs[k];

      double weight = Math.min(1, fractionalFlow[arc]) + WEIGHT_OF_UNUSED_ARC;
      time += weight * network.arcTime[arc];
      trips += weight;
    }
    return time == 0 ? 1 : time / trips;
  }

  /**
   * Solves the relaxation again with this share of a trip left unused on every vehicle. Whole trips
   * waste a little time, and winning it back can take more moves than a refinement makes.
   *
   * @return what puts the solution, if there is one, to use; the rest may run on any thread
   */
  public Runnable planMargin(double share, StopRule stop) {
    long[] budget = network.budget.clone();
    Arrays.setAll(
        budget, vehicle -> Math.max(0, budget[vehicle] - Math.round(share * usualTime[vehicle])));
    Relaxation tighter = LinearProgram.solve(network.withFreeVehicles(budget), stop);
    return () -> {
      if (tighter.outcome == Relaxation.Outcome.SOLVED) {
        flowWithMargin = tighter.flow;
      }
    };
  }

  /** The relaxation's flow, each arc rounded up or down at random. It may overload vehicles. */
  public int[] roundedFlow(boolean withMargin, SplittableRandom random) {
    double[] fractions = withMargin ? flowWithMargin : fractionalFlow;
    int[] flow = new int[network.arcCount];
    for (int line = 0; line < network.lineCount; line++) {
      double sum = random.nextDouble();
      int given = 0;
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        sum += fractions[arc];
        flow[arc] = Math.min((int) sum, network.trips[line]) - given;
        given += flow[arc];
      }
    }
    complete(flow);
    return flow;
  }

  /** Moves trips beyond an arc's limit, and trips that a line lacks, to its best arcs with room. */
  private void complete(int[] flow) {
    for (int line = 0; line < network.lineCount; line++) {
      int missing = network.trips[line];
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        flow[arc] = Math.min(flow[arc], network.arcLimit[arc]);
        missing -= flow[arc];
      }
      for (int arc = network.lineStart[line];
          missing > 0 && arc < network.lineStart[line + 1];
          arc++) {
        int added = Math.min(missing, network.arcLimit[arc] - flow[arc]);
        flow[arc] += added;
        missing -= added;
      }
    }
  }

  /** Whether some arc can carry more trips than a refinement moves. */
  public boolean hasLongArcs() {
    return Arrays.stream(network.arcLimit).anyMatch(limit -> limit > Neighbourhood.RADIUS);
  }

  public int[] toWhole(int[] flow) {
    int[] wholeFlow = new int[whole.arcCount];
    for (int arc = 0; arc < flow.length; arc++) {
      wholeFlow[wholeArc[arc]] = flow[arc];
    }
    return wholeFlow;
  }

  /** Trips on arcs that are not listed move to the best ones that are. */
  public int[] fromWhole(int[] wholeFlow) {
    int[] flow = Arrays.stream(wholeArc).map(arc -> wholeFlow[arc]).toArray();
    complete(flow);
    return flow;
  }

  /** What a plan can be expected to lose on each vehicle before any search. */
  public double roundingLoss() {
    double loss = 0;
    for (int vehicle = 0; vehicle < timeDual.length; vehicle++) {
      loss += TRIPS_LOST_TO_ROUNDING * timeDual[vehicle] * usualTime[vehicle];
    }
    return loss / timeDual.length;
  }
}
