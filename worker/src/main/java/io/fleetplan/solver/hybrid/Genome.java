package io.fleetplan.solver.hybrid;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The layout of a position: one chromosome for each line. A line with {@code k} arcs has {@code k -
 * 1} genes, ascending cut points in its trips, and the lengths of the pieces are the arcs' trips.
 *
 * <p>A position is an array indexed like a flow. The entry of a line's last arc is no gene: it
 * always holds the line's trips.
 */
public final class Genome {
  private final int[] lineStart;
  private final int[] trips;

  public Genome(int[] lineStart, int[] trips) {
    this.lineStart = lineStart;
    this.trips = trips;
  }

  int lineCount() {
    return trips.length;
  }

  int firstGene(int line) {
    return lineStart[line];
  }

  /** Just past the line's last gene. */
  int endOfGenes(int line) {
    return Math.max(lineStart[line], lineStart[line + 1] - 1);
  }

  /** The cut point before a gene, or 0 before the first. */
  int cutBefore(int[] position, int line, int gene) {
    return gene == lineStart[line] ? 0 : position[gene - 1];
  }

  void sort(int[] position, int line) {
    Arrays.sort(position, firstGene(line), endOfGenes(line));
  }

  /** Every gene drawn uniformly. */
  public int[] randomPosition(SplittableRandom random) {
    int[] position = new int[lineStart[trips.length]];
    for (int line = 0; line < trips.length; line++) {
      for (int gene = lineStart[line]; gene < lineStart[line + 1]; gene++) {
        position[gene] = gene < endOfGenes(line) ? random.nextInt(trips[line] + 1) : trips[line];
      }
      sort(position, line);
    }
    return position;
  }

  public int[] encode(int[] flow) {
    int[] position = new int[flow.length];
    for (int line = 0; line < trips.length; line++) {
      for (int arc = lineStart[line]; arc < lineStart[line + 1]; arc++) {
        position[arc] = cutBefore(position, line, arc) + flow[arc];
      }
    }
    return position;
  }

  /** The operators keep cut points ascending, so decoding has nothing to sort. */
  public int[] decode(int[] position) {
    int[] flow = new int[position.length];
    for (int line = 0; line < trips.length; line++) {
      for (int arc = lineStart[line]; arc < lineStart[line + 1]; arc++) {
        flow[arc] = position[arc] - cutBefore(position, line, arc);
      }
    }
    return flow;
  }
}
