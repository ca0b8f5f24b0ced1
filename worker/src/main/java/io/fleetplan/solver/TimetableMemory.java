package io.fleetplan.solver;

import io.fleetplan.solver.hybrid.SolverSettings;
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

  // A relaxation has a network for each group of types, as many as Grouping allows.
  private static final long FEWEST_GROUPS = 10;
  private static final long MOST_GROUPS = 32;
  private static final long ARCS = 400_000;

  // For each trip of each group: its arcs, and the labels and blocks of a limit that binds.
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
        + (1 + threads) * BYTES_FOR_LIMITS * Math.min(groups(), FEWEST_GROUPS) * trips
        + BYTES_FOR_GENE * Math.min(genes, SolverSettings.MOST_GENES);
  }

  /** The places are not counted yet, so each is taken to have a run to every other. */
  private long groups() {
    long arcs = trips * Math.min(trips, (long) Math.sqrt((double) emptyRuns));
    return Math.min(types, Math.max(FEWEST_GROUPS, Math.min(MOST_GROUPS, ARCS / (arcs + 1))));
  }
}
