package io.fleetplan.solver.math.knapsack;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Picks trips that fill a budget as tightly as a modest effort can. */
public final class TightFill {
  private static final int MOST_WIDTH = 1 << 16;
  private static final int MOST_CELLS = 1 << 20;

  private TightFill() {}

  /**
   * Long trips go first, to leave short ones for the next vehicle; a table settles the last few.
   */
  public static int[] of(long[] time, int[] allowed, long budget, WorkMeter meter) {
    int[] longestFirst =
        IntStream.range(0, time.length)
            .filter(item -> allowed[item] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(item -> -time[item]))
            .mapToInt(item -> item)
            .toArray();
    meter.spend(500 + 10L * time.length + 100L * longestFirst.length);
    int[] taken = new int[time.length];
    if (longestFirst.length == 0) {
      return taken;
    }
    long longest = time[longestFirst[0]];
    int widest = Math.min(MOST_WIDTH, MOST_CELLS / longestFirst.length);
    long reserve = longest <= widest / 2 ? Math.min(widest - longest, 6 * longest) : 0;
    long room = budget;
    for (int item : longestFirst) {
      long fitting = time[item] == 0 ? allowed[item] : Math.max(0, room - reserve) / time[item];
      taken[item] = (int) Math.min(allowed[item], fitting);
      room -= taken[item] * time[item];
    }
    if (reserve > 0) {
      settle(time, allowed, longestFirst, (int) Math.min(room, reserve + longest), taken, meter);
    }
    return taken;
  }

  /** Adds the trips whose times come nearest to the room. */
  private static void settle(
      long[] time, int[] allowed, int[] items, int room, int[] taken, WorkMeter meter) {
    int[] lastItem = new int[room + 1]; // By sum: the item that first reached it, and how often.
    int[] repeats = new int[room + 1];
    Arrays.fill(lastItem, 1, room + 1, -1);
    for (int item : items) {
      int step = (int) time[item];
      for (int sum = step; sum <= room && step > 0; sum++) {
        int used = lastItem[sum - step] == item ? repeats[sum - step] : 0;
        if (lastItem[sum] < 0 && lastItem[sum - step] >= 0 && taken[item] + used < allowed[item]) {
          lastItem[sum] = item;
          repeats[sum] = used + 1;
        }
      }
      meter.spend(room);
    }
    int sum = room;
    while (lastItem[sum] < 0) {
      sum--;
    }
    for (; sum > 0; sum -= (int) time[lastItem[sum]]) {
      taken[lastItem[sum]]++;
    }
  }
}
