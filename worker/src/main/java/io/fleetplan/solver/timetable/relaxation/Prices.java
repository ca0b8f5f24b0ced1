package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.model.timetable.Block;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/** What a relaxation has learnt, for another one to start from. It is never written to. */
public final class Prices {
  /** By trip of the timetable. */
  public final double[] ofTrips;

  public final double[] ofShared;

  /** By type: its rent, and the resource whose limit binds. */
  private final double[] rents;

  final Map<Integer, String> binding;

  Prices(double[] ofTrips, double[] ofShared, double[] rents, Map<Integer, String> binding) {
    this.binding = binding;
    this.rents = rents;
    this.ofTrips = ofTrips;
    this.ofShared = ofShared;
  }

  /** What the block adds to the gap: its cost and rent, less the prices. */
  public double excess(Block block) {
    return block.cost
        + rents[block.type]
        - Arrays.stream(block.trips).mapToDouble(trip -> ofTrips[trip]).sum()
        + IntStream.range(0, ofShared.length)
            .mapToDouble(resource -> ofShared[resource] * block.shared[resource])
            .sum();
  }
}
