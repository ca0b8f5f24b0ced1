package io.fleetplan.model.timetable;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** The drives without a trip, by index. Each place has one to itself, which takes nothing. */
public final class EmptyRuns {
  /** The index of a run that does not exist. It takes for ever. */
  public static final int NONE = 0;

  /** Up to this many, a table of all pairs replaces a search. */
  private static final int MOST_TABLED_PLACES = 2048;

  public final int places;
  private final int[] first;
  private final int[] to;
  private final double[] time;
  private final double[] distance;
  private final int[] table;

  /** One run in each row of these columns. No pair comes twice, and none stays at its place. */
  public EmptyRuns(int places, int[] froms, int[] tos, double[] times, double[] distances) {
    this.places = places;
    long[] order = new long[froms.length + places];
    long rows = order.length;
    for (int row = 0; row < rows; row++) {
      int stay = row - froms.length;
      order[row] =
          (stay < 0 ? (long) froms[row] * places + tos[row] : (long) stay * places + stay) * rows
              + row;
    }
    Arrays.sort(order);
    first = new int[places + 1];
    to = new int[order.length + 1];
    time = new double[to.length];
    distance = new double[to.length];
    table = new int[places <= MOST_TABLED_PLACES ? places * places : 0];
    time[NONE] = Double.POSITIVE_INFINITY;
    first[0] = 1;
    for (int run = 1; run < to.length; run++) {
      int row = (int) (order[run - 1] % rows);
      long pair = order[run - 1] / rows;
      first[(int) (pair / places) + 1] = run + 1;
      to[run] = (int) (pair % places);
      time[run] = row < froms.length ? times[row] : 0;
      distance[run] = row < froms.length ? distances[row] : 0;
      if (table.length > 0) {
        table[(int) pair] = run;
      }
    }
  }

  public int find(int from, int target) {
    return table.length > 0
        ? table[from * places + target]
        : Math.max(NONE, Arrays.binarySearch(to, first[from], first[from + 1], target));
  }

  /** A place's runs end where the next place's begin. */
  public int firstFrom(int place) {
    return first[place];
  }

  public int to(int run) {
    return to[run];
  }

  public double time(int run) {
    return time[run];
  }

  public double distance(int run) {
    return distance[run];
  }

  public DoubleStream times() {
    return Arrays.stream(time).skip(1);
  }

  public DoubleStream distances() {
    return Arrays.stream(distance);
  }
}
