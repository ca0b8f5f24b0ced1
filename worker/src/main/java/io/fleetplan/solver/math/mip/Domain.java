package io.fleetplan.solver.math.mip;

import static io.fleetplan.solver.math.mip.Programme.ROUNDING;

import io.fleetplan.solver.math.simplex.DualSimplex;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The columns' bounds at a node, with a trail to undo changes by. Each change is propagated through
 * the rows' least and greatest activities, with a margin for rounding.
 */
final class Domain {
  /** Bounds that creep by one trip at a time are left to the linear programme. */
  private static final int MOST_VISITS_A_ROW = 6;

  final double[] lower;
  final double[] upper;

  private final Programme programme;
  private final Row[] rows;
  private final int[][] rowsOf;
  private final WorkMeter meter;

  private final int[] queue;
  private final boolean[] queued;
  private int queueStart;
  private int queueSize;
  private boolean empty;

  private int[] trailColumn = new int[64];
  private double[] trailBounds = new double[128];
  private int trailSize;

  /** Columns whose bounds the simplex has yet to hear of. */
  private final int[] stale;

  private final boolean[] isStale;
  private int staleCount;

  Domain(Programme programme, WorkMeter meter) {
    this.programme = programme;
    this.meter = meter;
    lower = programme.lower.clone();
    upper = programme.upper.clone();
    rows = programme.rows.toArray(new Row[0]);
    int[] count = new int[programme.size()];
    for (Row row : rows) {
      for (int column : row.columns) {
        count[column]++;
      }
      meter.spend(8L * row.columns.length);
    }
    rowsOf = new int[count.length][];
    Arrays.setAll(rowsOf, column -> new int[count[column]]);
    queue = new int[rows.length + 1];
    queued = new boolean[rows.length];
    for (int row = 0; row < rows.length; row++) {
      for (int column : rows[row].columns) {
        rowsOf[column][--count[column]] = row;
      }
      enqueue(row);
    }
    stale = new int[count.length];
    isStale = new boolean[count.length];
  }

  boolean isFixed(int column) {
    return lower[column] >= upper[column];
  }

  int mark() {
    return trailSize;
  }

  void undo(int mark) {
    meter.spend(5L * (trailSize - mark));
    while (trailSize > mark) {
      int column = trailColumn[--trailSize];
      lower[column] = trailBounds[2 * trailSize];
      upper[column] = trailBounds[2 * trailSize + 1];
      noteStale(column);
    }
    empty = false;
    while (queueSize > 0) {
      dequeue();
    }
  }

  /** Narrows a column's bounds. What follows is worked out by {@link #propagate}. */
  void narrow(int column, double least, double most) {
    if (least <= lower[column] && most >= upper[column]) {
      return;
    }
    if (least > upper[column] || most < lower[column] || least > most) {
      empty = true;
      return;
    }
    if (trailSize == trailColumn.length) {
      trailColumn = Arrays.copyOf(trailColumn, 2 * trailSize);
      trailBounds = Arrays.copyOf(trailBounds, 4 * trailSize);
    }
    trailBounds[2 * trailSize] = lower[column];
    trailBounds[2 * trailSize + 1] = upper[column];
    trailColumn[trailSize++] = column;
    lower[column] = Math.max(lower[column], least);
    upper[column] = Math.min(upper[column], most);
    noteStale(column);
    for (int row : rowsOf[column]) {
      enqueue(row);
    }
    meter.spend(15 + 2L * rowsOf[column].length);
  }

  private void noteStale(int column) {
    if (!isStale[column]) {
      isStale[column] = true;
      stale[staleCount++] = column;
    }
  }

  void passTo(DualSimplex simplex) {
    meter.spend(8L * staleCount);
    while (staleCount > 0) {
      int column = stale[--staleCount];
      isStale[column] = false;
      simplex.setBounds(column, lower[column], upper[column]);
    }
  }

  private void enqueue(int row) {
    if (!queued[row]) {
      queued[row] = true;
      int at = queueStart + queueSize++;
      queue[at < queue.length ? at : at - queue.length] = row;
    }
  }

  private int dequeue() {
    int row = queue[queueStart];
    queueStart = queueStart + 1 == queue.length ? 0 : queueStart + 1;
    queueSize--;
    queued[row] = false;
    return row;
  }

  /** False if no point is left. */
  boolean propagate() {
    for (long left = 100 + (long) MOST_VISITS_A_ROW * rows.length; queueSize > 0; left--) {
      int row = dequeue();
      if (!empty && left > 0) {
        propagate(rows[row]);
      }
    }
    return !empty;
  }

  private void propagate(Row row) {
    double least = 0;
    double most = 0;
    double size = 0;
    double widest = 0;
    for (int index = 0; index < row.columns.length; index++) {
      double value = row.values[index];
      double low = value * lower[row.columns[index]];
      double high = value * upper[row.columns[index]];
      least += value > 0 ? low : high;
      most += value > 0 ? high : low;
      size += Math.abs(high);
      double width = Math.abs(high - low);
      widest = width > widest ? width : widest;
    }
    meter.spend(12 + 3L * row.columns.length);
    // No column is negative, so the terms at the upper bounds are the largest.
    double margin = ROUNDING * size * (row.columns.length + 2);
    double roomUp = (row.upper - least + margin) * (1 + ROUNDING);
    double roomDown = (most - row.lower + margin) * (1 + ROUNDING);
    if (roomUp < 0 || roomDown < 0) {
      empty = true;
    } else if (widest > Math.min(roomUp, roomDown)) {
      for (int index = 0; index < row.columns.length; index++) {
        double value = row.values[index];
        confine(
            row.columns[index],
            Math.abs(value),
            value > 0 ? roomUp : roomDown,
            value > 0 ? roomDown : roomUp);
      }
      meter.spend(3L * row.columns.length);
    }
  }

  /** Keeps a column within so much of its lower bound, and of its upper, at this much a unit. */
  void confine(int column, double each, double aboveLower, double belowUpper) {
    double low = lower[column];
    double high = upper[column];
    double width = (high - low) * each;
    if (!(width > aboveLower || width > belowUpper)) {
      return;
    }
    double rise = aboveLower / each * (1 + ROUNDING);
    double fall = belowUpper / each * (1 + ROUNDING);
    if (programme.isInteger(column)) {
      narrow(column, high - Math.floor(fall), low + Math.floor(rise));
    } else if (Math.min(rise, fall) < 0.9 * (high - low) && high - low > 1e-9 * (1 + high)) {
      narrow(column, Math.nextDown(high - fall), Math.nextUp(low + rise));
    }
  }
}
