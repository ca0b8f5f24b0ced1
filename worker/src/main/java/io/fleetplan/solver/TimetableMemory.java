package io.fleetplan.solver;

import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.timetable.network.Grouping;
import org.jspecify.annotations.Nullable;

/**
 * The heap that the search of a timetable may take, from counts that are known before its request
 * is built. docs/sizing.md says how the figures are checked.
 *
 * @param types the most kinds of vehicle that the search may have to tell apart
 */
public record TimetableMemory(long trips, long emptyRuns, long types) {
  /** The enumeration of a small timetable, and the parts that are planned anew. */
  private static final long FIXED_BYTES = 16 << 20;

  private static final long BYTES_FOR_TRIP = 400;
  private static final long BYTES_FOR_EMPTY_RUN = 40;
  private static final long BYTES_FOR_GENE = 40;

  /** Limits are taken to bind in no more groups than this. */
  private static final long GAUGED_GROUPS = 10;

  // For each trip of each group: its arcs, and the levels and labels of a limit that binds.
  private static final long BYTES_FOR_ARCS = 3_500;
  private static final long BYTES_FOR_LIMITS = 12_000;

  /** With one relaxation, in which no limit binds. */
  public long leastBytes() {
    return FIXED_BYTES
        + BYTES_FOR_EMPTY_RUN * emptyRuns
        + (BYTES_FOR_TRIP + BYTES_FOR_ARCS * groups()) * trips;
  }

  /** Each thread may build one more relaxation. The options need not be valid. */
  public long bytes(@Nullable Integer populationSize, int threads) {
    long genes = Math.max(0, populationSize == null ? 0 : populationSize) * groups() * trips;
    return leastBytes()
        + threads * BYTES_FOR_ARCS * groups() * trips
        + (1 + threads) * BYTES_FOR_LIMITS * Math.min(groups(), GAUGED_GROUPS) * trips
        + BYTES_FOR_GENE * Math.min(genes, SolverSettings.MOST_GENES);
  }

  /** The places are not counted yet, so each is taken to have a run to every other. */
  private long groups() {
    return Math.min(types, Grouping.allowed(trips, (long) Math.sqrt((double) emptyRuns)));
  }
}
