package io.fleetplan.solver.allocation.duties.colgen;

/**
 * The memory that column generation may take. It grows with the vehicles, since duties seldom win
 * where they are few, and a small request should not hold a large one's heap.
 */
public record DutyMemory(long vehicles) {
  private static final long MIB = 1 << 20;

  /** A master's dense inverse then takes 12 MB, or more with cuts. */
  private static final int MOST_MASTER_LINES = 1200;

  /** Duties with more lines than this are too many to generate. */
  private static final int MASTER_LINES_FOR_VEHICLE = 30;

  /** The root's, a dive's, a node's and the one kept for the next dive. */
  private static final int MASTERS = 4;

  /** From this many vehicles on, the pricer and the tree have all that they can use. */
  private static final int FULL_FLEET = 80;

  private static final int MOST_TABLE_CELLS = 1 << 20;
  private static final long MOST_KEPT_BYTES = 12 * MIB;

  /** The pricer keeps up to twice its table, and the masters have their columns. */
  private static final long MOST_SEARCH_BYTES = 32 * MIB;

  private static final long SEARCH_BYTES_FOR_LINE = MIB / 2;
  private static final long OPEN_NODES_BYTES = 2 * MIB;

  /** With more lines there is no master. */
  public int masterLines() {
    return (int) Math.min(MOST_MASTER_LINES, MASTER_LINES_FOR_VEHICLE * vehicles);
  }

  /** For the pricer's table. */
  public int tableCells() {
    return (int) shareOf(MOST_TABLE_CELLS);
  }

  /** For the masters that open nodes start from. */
  long keptBytes() {
    return shareOf(MOST_KEPT_BYTES);
  }

  /** In all. A line with a demand has cuts beside its row, and each cap on time has its masters. */
  public long bytes(long lines, boolean beyondArcs) {
    long rows = Math.min(lines, masterLines()) * (beyondArcs ? 2 : 1);
    return OPEN_NODES_BYTES
        + Math.min(shareOf(MOST_SEARCH_BYTES), SEARCH_BYTES_FOR_LINE * lines)
        + MASTERS * Double.BYTES * rows * rows;
  }

  private long shareOf(long most) {
    return most * Math.max(1, Math.min(vehicles, FULL_FLEET)) / FULL_FLEET;
  }
}
