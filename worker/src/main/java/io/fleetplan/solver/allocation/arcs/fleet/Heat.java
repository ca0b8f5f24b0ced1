package io.fleetplan.solver.allocation.arcs.fleet;

import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import java.util.BitSet;

/**
 * A fleet's turn to be planned with whole trips.
 *
 * @param relaxation the one in which exactly these vehicles are paid for
 * @param cost of that relaxation, with the vehicles' whole fixed costs
 */
public record Heat(BitSet vehicles, Relaxation relaxation, double cost, Length length) {
  /** How long the search goes on. */
  public enum Length {
    /** Two quick refinements. */
    PROBE,
    /** A first population as well. */
    POPULATION,
    /** Generations, until a few in a row bring no gain. */
    SHORT,
    /** Generations, with the search's whole patience. */
    FULL;

    Length next() {
      return switch (this) {
        case PROBE -> POPULATION;
        case POPULATION -> SHORT;
        case SHORT, FULL -> FULL;
      };
    }
  }
}
