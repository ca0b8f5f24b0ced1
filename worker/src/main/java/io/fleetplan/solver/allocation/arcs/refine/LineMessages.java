package io.fleetplan.solver.allocation.arcs.refine;

import java.util.Arrays;

/**
 * The lines' half of message passing: what each count of a choice costs, given that trips add up.
 */
final class LineMessages {
  private static final float IMPOSSIBLE = 1e4f;
  private static final int ROW = Neighbourhood.MOST_OPEN_TRIPS + 1;

  private final Neighbourhood free;

  /** Laid out as the neighbourhood's costs. */
  private final float[] fromVehicle;

  final float[] toVehicle;

  /** Row {@code k}: the least cost of each number of trips on the first {@code k} choices taken. */
  private final float[] table = new float[(Neighbourhood.MOST_CHOICES + 1) * ROW];

  LineMessages(Neighbourhood free, float[] fromVehicle) {
    this.free = free;
    this.fromVehicle = fromVehicle;
    toVehicle = new float[fromVehicle.length];
    Arrays.fill(table, 1, ROW, IMPOSSIBLE);
  }

  /** Brings a choice's message to its vehicle up to date. */
  void send(int choice) {
    int line = free.line[choice];
    int trips = free.openTrips[line];
    int start = free.costStart[choice];
    float[] cost = free.cost;
    if (trips == 1) {
      float bestOther = IMPOSSIBLE;
      int end = free.costStart[free.lineStart[line + 1]];
      for (int other = free.costStart[free.lineStart[line]]; other < end; other++) {
        float offer = other == start ? IMPOSSIBLE : cost[other] + fromVehicle[other];
        bestOther = offer < bestOther ? offer : bestOther;
      }
      toVehicle[start] = cost[start] - bestOther;
      return;
    }
    int others = fillTable(line, choice) + trips;
    for (int count = 1; count <= free.most(choice); count++) {
      toVehicle[start + count - 1] =
          cost[start + count - 1] + table[others - count] - table[others];
    }
  }

  /** Returns where the last row starts. */
  private int fillTable(int line, int leftOut) {
    int trips = free.openTrips[line];
    int row = 0;
    for (int choice = free.lineStart[line]; choice < free.lineStart[line + 1]; choice++) {
      if (choice == leftOut) {
        continue;
      }
      int start = free.costStart[choice];
      int most = free.costStart[choice + 1] - start;
      float offer = free.cost[start] + fromVehicle[start];
      for (int total = 1; total <= trips; total++) {
        float with = table[row + total - 1] + offer;
        float without = table[row + total];
        table[row + ROW + total] = with < without ? with : without;
      }
      for (int count = 2; count <= most; count++) {
        offer = free.cost[start + count - 1] + fromVehicle[start + count - 1];
        for (int total = count; total <= trips; total++) {
          float with = table[row + total - count] + offer;
          float without = table[row + ROW + total];
          table[row + ROW + total] = with < without ? with : without;
        }
      }
      row += ROW;
    }
    return row;
  }

  /**
   * Writes the line's best counts, by choice, and makes them cheaper by a share of their lead.
   *
   * @param longestLead a greater lead counts as this one
   */
  void decide(int line, int[] counts, float share, float longestLead) {
    if (free.openTrips[line] == 1) {
      decideOneTrip(line, counts, share, longestLead);
      return;
    }
    int row = fillTable(line, -1);
    int left = free.openTrips[line];
    int roomBefore =
        free.costStart[free.lineStart[line + 1]] - free.costStart[free.lineStart[line]];
    for (int choice = free.lineStart[line + 1] - 1; choice >= free.lineStart[line]; choice--) {
      row -= ROW;
      roomBefore -= free.most(choice);
      int start = free.costStart[choice];
      float least = Float.POSITIVE_INFINITY;
      counts[choice] = Math.max(0, left - roomBefore);
      for (int count = counts[choice]; count <= Math.min(left, free.most(choice)); count++) {
        float offer =
            table[row + left - count]
                + (count == 0 ? 0 : free.cost[start + count - 1] + fromVehicle[start + count - 1]);
        if (offer < least) {
          least = offer;
          counts[choice] = count;
        }
      }
      left -= counts[choice];
      reinforce(choice, counts[choice], share / 2, longestLead);
    }
  }

  private void reinforce(int choice, int chosen, float share, float longestLead) {
    int start = free.costStart[choice];
    float best = chosen == 0 ? 0 : toVehicle[start + chosen - 1] + fromVehicle[start + chosen - 1];
    float leadOverNone = clamp(-best, longestLead);
    for (int at = start; at < free.costStart[choice + 1]; at++) {
      free.cost[at] +=
          share * (clamp(toVehicle[at] + fromVehicle[at] - best, longestLead) - leadOverNone);
    }
  }

  private static float clamp(float lead, float longest) {
    return lead < 0 ? 0 : lead < longest ? lead : longest;
  }

  private void decideOneTrip(int line, int[] counts, float share, float longestLead) {
    int winner = free.lineStart[line];
    float best = Float.POSITIVE_INFINITY;
    float second = Float.POSITIVE_INFINITY;
    for (int choice = winner; choice < free.lineStart[line + 1]; choice++) {
      float offer = free.cost[free.costStart[choice]] + fromVehicle[free.costStart[choice]];
      counts[choice] = 0;
      if (offer < best) {
        second = best;
        best = offer;
        winner = choice;
      } else if (offer < second) {
        second = offer;
      }
    }
    counts[winner] = 1;
    free.cost[free.costStart[winner]] -= share * clamp(second - best, longestLead);
  }
}
