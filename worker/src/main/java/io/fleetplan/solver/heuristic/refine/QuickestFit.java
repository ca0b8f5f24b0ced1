package io.fleetplan.solver.heuristic.refine;

import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.network.Network;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A stopgap flow that ignores costs: the longest trips first, each on the quickest vehicle with
 * room. It gives a very large request an answer even if its time runs out during the relaxation.
 */
public final class QuickestFit {
  private static final int NONE = -1;

  private final Network network;
  private final double[] timeUnit;
  private final long[] unused;
  private final int[] flow;

  private QuickestFit(Network network, IntToDoubleFunction timeUnit) {
    this.network = network;
    this.timeUnit = IntStream.range(0, network.vehicleCount).mapToDouble(timeUnit).toArray();
    unused = network.budget.clone();
    flow = new int[network.arcCount];
  }

  /** The flow lacks the trips that found no room. Throws {@link Stopped}. */
  public static int[] flow(Network network, IntToDoubleFunction timeUnit, StopRule stop) {
    QuickestFit fit = new QuickestFit(network, timeUnit);
    double[] shortest =
        IntStream.range(0, network.lineCount)
            .map(line -> fit.quickestWithRoom(line, stop))
            .mapToDouble(arc -> arc == NONE ? 0 : fit.time(arc))
            .toArray();
    IntStream.range(0, network.lineCount)
        .boxed()
        .sorted(Comparator.comparingDouble(line -> -shortest[line]))
        .forEachOrdered(line -> fit.place(line, stop));
    return fit.flow;
  }

  private void place(int line, StopRule stop) {
    for (int left = network.trips[line], arc;
        left > 0 && (arc = quickestWithRoom(line, stop)) != NONE; ) {
      int vehicle = network.arcVehicle[arc];
      long fitting = network.arcTime[arc] == 0 ? left : unused[vehicle] / network.arcTime[arc];
      flow[arc] = (int) Math.min(fitting, Math.min(left, network.arcLimit[arc]));
      unused[vehicle] -= flow[arc] * network.arcTime[arc];
      left -= flow[arc];
    }
  }

  private int quickestWithRoom(int line, StopRule stop) {
    Stopped.throwIf(stop);
    int quickest = NONE;
    double least = Double.POSITIVE_INFINITY;
    for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
      if (time(arc) < least
          && flow[arc] == 0
          && network.arcTime[arc] <= unused[network.arcVehicle[arc]]) {
        least = time(arc);
        quickest = arc;
      }
    }
    return quickest;
  }

  /** Leaving a trip unserved comes last. */
  private double time(int arc) {
    int vehicle = network.arcVehicle[arc];
    return vehicle == network.vehicleCount - 1
        ? Double.MAX_VALUE
        : network.arcTime[arc] * timeUnit[vehicle];
  }
}
