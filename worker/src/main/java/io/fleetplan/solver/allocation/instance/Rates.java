package io.fleetplan.solver.allocation.instance;

import io.fleetplan.model.Amounts;
import java.util.Arrays;

/**
 * The lines that a type can run, and what a trip on each costs and gives. The arrays are by rate
 * and are never written to. All but {@link #line} may be longer than {@link #count}, since types
 * share one array for a column that they do not use.
 */
public final class Rates {
  public final int count;

  /** Ascending. */
  public final int[] line;

  public final double[] cost;
  public final double[] setupCost;
  public final int[] minTrips;

  /** At least 1. See also {@link Instance#mostTrips}, which knows what the line still needs. */
  public final int[] maxTrips;

  public final double[] capacity;

  /** What a trip uses, by index into {@link Instance#sharedLimits}. */
  public final Amounts[] uses;

  /** Likewise, for running the line at all. */
  public final Amounts[] setupUses;

  public Rates(
      int[] line,
      double[] cost,
      double[] setupCost,
      int[] minTrips,
      int[] maxTrips,
      double[] capacity,
      Amounts[] uses,
      Amounts[] setupUses) {
    this.setupUses = setupUses;
    this.count = line.length;
    this.line = line;
    this.cost = cost;
    this.setupCost = setupCost;
    this.minTrips = minTrips;
    this.maxTrips = maxTrips;
    this.capacity = capacity;
    this.uses = uses;
  }

  /** The rate for a line; negative if there is none. */
  public int of(int wantedLine) {
    return wantedLine < count && line[wantedLine] == wantedLine
        ? wantedLine
        : Arrays.binarySearch(line, wantedLine);
  }

  /** These rates alone, with new numbers for their lines. */
  Rates select(int[] rates, int[] newLine) {
    Rates selected =
        new Rates(
            new int[rates.length],
            new double[rates.length],
            new double[rates.length],
            new int[rates.length],
            new int[rates.length],
            new double[rates.length],
            new Amounts[rates.length],
            new Amounts[rates.length]);
    for (int index = 0; index < rates.length; index++) {
      int rate = rates[index];
      selected.line[index] = newLine[line[rate]];
      selected.cost[index] = cost[rate];
      selected.setupCost[index] = setupCost[rate];
      selected.minTrips[index] = minTrips[rate];
      selected.maxTrips[index] = maxTrips[rate];
      selected.capacity[index] = capacity[rate];
      selected.uses[index] = uses[rate];
      selected.setupUses[index] = setupUses[rate];
    }
    return selected;
  }
}
