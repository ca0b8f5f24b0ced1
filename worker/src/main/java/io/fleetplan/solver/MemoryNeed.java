package io.fleetplan.solver;

import io.fleetplan.solver.allocation.Odds;
import io.fleetplan.solver.allocation.compact.MipSearch;
import io.fleetplan.solver.allocation.duties.colgen.DutyMemory;
import io.fleetplan.solver.hybrid.SolverSettings;
import io.fleetplan.solver.math.simplex.DualSimplex;
import org.jspecify.annotations.Nullable;

/**
 * The heap that one solve may take, from counts that are known before its request is built.
 * docs/sizing.md says how the figures are checked.
 *
 * @param vehicles with their counts
 * @param types and {@code rates}: as the request writes them
 * @param pairs the rates, each times its type's count
 * @param limits and minimums, of an average type
 * @param beyondArcs whether the request may hold a rule that arcs cannot express
 */
public record MemoryNeed(
    long vehicles,
    long types,
    long lines,
    long rates,
    long pairs,
    long limits,
    boolean beyondArcs) {
  private static final long MIB = 1 << 20;

  /** The problem, its instance and first fit's index. */
  private static final long BYTES_FOR_RATE = 50;

  /** The bound by lines. */
  private static final long PRICED_BYTES_FOR_RATE = 30;

  /**
   * For each further thread: the tables of a part's pricer, and the state of a run of annealing.
   */
  private static final long PART_BYTES_FOR_VEHICLE = MIB / 4;

  private static final long LARGEST_PART = 26;
  private static final long ANNEALING_BYTES_FOR_PAIR = 40;

  private static final long BYTES_FOR_LINE_OR_VEHICLE = 500;

  /** For each rate of a type that has the limit, and again for each pair in annealing. */
  private static final long BYTES_FOR_LIMIT = 16;

  private static final long BYTES_FOR_ARC = 100;

  // Each search thread has tables of its own, which stop growing with the problem.
  private static final long BYTES_FOR_THREAD = 4 * MIB;
  private static final long TABLE_BYTES_FOR_ARC = 300;
  private static final long MOST_TABLE_ARCS = 100_000;

  // A position has a gene for each arc, and the genes of a population are capped.
  private static final long BYTES_FOR_GENE = 20;

  private static final int UNREFINED_POPULATION = 120;

  // Branch and cut has a dense inverse with about this many rows, and half of another as it grows.
  private static final double KERNEL_ROWS_FOR_PAIR = 1.5;
  private static final long BYTES_FOR_KERNEL_CELL = 12;

  /** With these options, which need not be valid. */
  public long bytes(boolean refine, @Nullable Integer populationSize, int threads) {
    double odds = Odds.forDuties(vehicles, types, lines, pairs);
    boolean hasArcs = !refine || odds < Odds.CERTAIN || pairs == rates;
    long arcGenes = hasArcs ? pairs : 0;
    return (BYTES_FOR_RATE + PRICED_BYTES_FOR_RATE) * rates
        + BYTES_FOR_LIMIT * limits * (rates + arcGenes)
        + BYTES_FOR_LINE_OR_VEHICLE * (lines + vehicles)
        + (hasArcs ? arcBytes(threads) : 0)
        + geneBytes(arcGenes, refine, populationSize)
        + dutyBytes(arcGenes, refine, populationSize)
        + kernelBytes(refine)
        + (threads - 1)
            * (PART_BYTES_FOR_VEHICLE * Math.min(vehicles, LARGEST_PART)
                + (beyondArcs ? ANNEALING_BYTES_FOR_PAIR * arcGenes : 0));
  }

  /**
   * The part of {@link #bytes} that is seldom used: that of the duties, the bound by lines and
   * branch and cut, where arcs can do all.
   */
  public long spareBytes(boolean refine, @Nullable Integer populationSize) {
    return beyondArcs || pairs != rates
        ? 0
        : PRICED_BYTES_FOR_RATE * rates
            + dutyBytes(pairs, refine, populationSize)
            + kernelBytes(refine);
  }

  private long dutyBytes(long arcGenes, boolean refine, @Nullable Integer populationSize) {
    return geneBytes(arcGenes + vehicles + lines * types, refine, populationSize)
        - geneBytes(arcGenes, refine, populationSize)
        + (refine ? new DutyMemory(vehicles).bytes(lines, beyondArcs) : 0);
  }

  private static long geneBytes(long genes, boolean refine, @Nullable Integer populationSize) {
    // The default search's own population is small, and counted with the arcs.
    long population = populationSize != null ? populationSize : refine ? 0 : UNREFINED_POPULATION;
    return BYTES_FOR_GENE * Math.min(genes * Math.max(0, population), SolverSettings.MOST_GENES);
  }

  /** With time alone, a line has one row, and a vehicle one and about one cut. */
  private long kernelBytes(boolean refine) {
    long byTime = refine && MipSearch.fits(vehicles, lines, pairs) ? lines + 2 * vehicles : 0;
    long rows =
        beyondArcs
            ? (long) Math.min(DualSimplex.LARGEST_KERNEL, KERNEL_ROWS_FOR_PAIR * pairs)
            : byTime;
    return BYTES_FOR_KERNEL_CELL * rows * rows;
  }

  private long arcBytes(int threads) {
    return BYTES_FOR_ARC * pairs
        + threads * (BYTES_FOR_THREAD + TABLE_BYTES_FOR_ARC * Math.min(pairs, MOST_TABLE_ARCS));
  }
}
