package io.fleetplan.solver.timetable.blocks;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.model.timetable.Trip;
import io.fleetplan.solver.math.Sorting;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Local search under every rule. It puts left-out trips into blocks, and lets two vehicles exchange
 * a stretch of their days (cross-exchange). A move must lessen the shortfall, or else the cost, or
 * else the wandering: changes of line, and then vehicles that leave out of turn.
 */
public final class Exchange {
  private static final int[] NO_TRIPS = {};

  /** Of the vehicles that have room for a trip, so many are compared. */
  private static final int MOST_BIDS = 48;

  /** Of other types' vehicles, so many are tried for a block or its end. */
  private static final int OTHER_VEHICLES = 24;

  /** Costs this near, as a share of the blocks', are equal but for rounding. */
  private static final double TIE = 1e-13;

  private static final long WORK_FOR_GLANCE = 4;
  private static final long WORK_FOR_LOOK = 25;

  public final Draft draft;
  private final BlockRules rules;
  private final Timetable timetable;
  private final Trip[] trips;
  private final Block[] blocks;
  private final Successors successors;
  private final SplittableRandom random;
  private final ArrayDeque<Integer> unsettled = new ArrayDeque<>();
  private final boolean[] isUnsettled;
  private final int[] row;
  private final double span;
  private final double[] bids;
  private final int[] bidders;

  // By vehicle, to pass over the busy ones at a glance.
  private final int[] lastTrip;
  private final double[] lastReady;

  public Exchange(Draft draft, BlockRules rules, Successors successors, SplittableRandom random) {
    this.draft = draft;
    this.rules = rules;
    this.successors = successors;
    this.random = random;
    timetable = rules.timetable;
    trips = timetable.trips;
    blocks = draft.blocks;
    isUnsettled = new boolean[trips.length];
    row = new int[trips.length + 1];
    bids = new double[blocks.length];
    bidders = new int[blocks.length];
    lastTrip = new int[blocks.length];
    lastReady = new double[blocks.length];
    IntStream.range(0, blocks.length).forEach(this::noteEnd);
    span = trips.length == 0 ? 0 : trips[trips.length - 1].departure() - trips[0].departure();
  }

  /** Gives each trip that is left out to a vehicle, where one has room. */
  public void fill(int[] among) {
    for (int trip : among) {
      if (draft.vehicleOf[trip] < 0) {
        insert(trip);
      }
    }
  }

  /** Makes moves around these trips, and around those that they touch, until none is left. */
  public void descend(int[] around) {
    Arrays.stream(around).forEach(this::unsettle);
    boolean moved;
    do {
      moved = false;
      for (Integer trip; (trip = unsettled.poll()) != null; ) {
        isUnsettled[trip] = false;
        moved |= draft.vehicleOf[trip] < 0 ? insert(trip) || displace(trip) : moveAfter(trip);
      }
      // A move anywhere may have made room.
      Arrays.stream(around).filter(trip -> draft.vehicleOf[trip] < 0).forEach(this::unsettle);
    } while (moved);
  }

  private void unsettle(int trip) {
    if (!isUnsettled[trip]) {
      isUnsettled[trip] = true;
      unsettled.add(trip);
    }
  }

  /** Tries the vehicles in the order of what the trip would add, limits aside. */
  private boolean insert(int trip) {
    int count = 0;
    int busy = 0;
    double latest = Trip.atMost(trips[trip].departure());
    int vehicle = random.nextInt(blocks.length + 1);
    rules.meter.spend(WORK_FOR_GLANCE * blocks.length);
    for (int turn = 0; turn < blocks.length; turn++) {
      vehicle = vehicle + 1 < blocks.length ? vehicle + 1 : 0;
      boolean idle = lastTrip[vehicle] < 0;
      if (idle
          ? isFirstIdle(vehicle)
          : busy < MOST_BIDS && (lastTrip[vehicle] > trip || lastReady[vehicle] <= latest)) {
        bids[count] = bid(blocks[vehicle], trip);
        bidders[count] = vehicle;
        busy += !idle && bids[count] < Double.POSITIVE_INFINITY ? 1 : 0;
        count += bids[count] < Double.POSITIVE_INFINITY ? 1 : 0;
      }
    }
    for (int bid : Sorting.order(Arrays.copyOf(bids, count))) {
      int place = placeOf(blocks[bidders[bid]], trip);
      if (replace(bidders[bid], place, place, new int[] {trip})) {
        return true;
      }
    }
    return false;
  }

  /** Of a row of idle vehicles of one type, which are all alike. */
  private boolean isFirstIdle(int vehicle) {
    return vehicle == 0
        || lastTrip[vehicle - 1] >= 0
        || timetable.typeOf[vehicle - 1] != timetable.typeOf[vehicle];
  }

  private void set(int vehicle, Block block) {
    draft.set(vehicle, block);
    noteEnd(vehicle);
  }

  private void noteEnd(int vehicle) {
    lastTrip[vehicle] = at(blocks[vehicle], blocks[vehicle].trips.length - 1);
    lastReady[vehicle] = lastTrip[vehicle] < 0 ? 0 : trips[lastTrip[vehicle]].ready(0);
  }

  private double bid(Block block, int trip) {
    int place = placeOf(block, trip);
    int before = at(block, place - 1);
    int after = at(block, place);
    if (!inOrder(before, trip) || !inOrder(trip, after)) {
      return Double.POSITIVE_INFINITY;
    }
    double added = rules.link(block.type, before, trip);
    if (added == Double.POSITIVE_INFINITY) {
      return added;
    }
    added += timetable.cost(block.type, trips[trip]) + rules.link(block.type, trip, after);
    double saved = block.trips.length == 0 ? block.cost : rules.link(block.type, before, after);
    return added < Double.POSITIVE_INFINITY ? added - saved : added;
  }

  /** In place of the trips that are in its way, or with a trip that it leads to or from. */
  private boolean displace(int trip) {
    rules.meter.spend(WORK_FOR_LOOK * blocks.length);
    for (int vehicle = 0; vehicle < blocks.length; vehicle++) {
      Block block = blocks[vehicle];
      if (lastTrip[vehicle] < 0 && !isFirstIdle(vehicle)) {
        continue;
      }
      int from = placeOf(block, trip);
      int to = from;
      while (from > 0
          && rules.link(block.type, block.trips[from - 1], trip) == Double.POSITIVE_INFINITY) {
        from--;
      }
      while (to < block.trips.length
          && rules.link(block.type, trip, block.trips[to]) == Double.POSITIVE_INFINITY) {
        to++;
      }
      if (from < to
          && (to - from == 1 || !trips[block.trips[from]].mustRun())
          && replace(vehicle, from, to, new int[] {trip})) {
        return true;
      }
      for (int next : successors.of(trip)) {
        if (from == to
            && draft.vehicleOf[next] < 0
            && inOrder(next, at(block, to))
            && replace(vehicle, from, to, new int[] {trip, next})) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean moveAfter(int trip) {
    int vehicle = draft.vehicleOf[trip];
    int length = blocks[vehicle].trips.length;
    int cut = placeOf(blocks[vehicle], trip) + 1;
    if (!trips[trip].mustRun()
        && (replace(vehicle, cut - 1, cut, NO_TRIPS)
            || replace(vehicle, cut - 1, length, NO_TRIPS))) {
      return true;
    }
    for (int next : successors.of(trip)) {
      int other = draft.vehicleOf[next];
      if (other >= 0
          && other != vehicle
          && cross(vehicle, cut, other, placeOf(blocks[other], next))) {
        return true;
      }
    }
    for (int turn = 0; turn < Math.min(blocks.length, cut == 1 ? OTHER_VEHICLES : 1); turn++) {
      int other =
          cut == 1 && blocks.length <= OTHER_VEHICLES ? turn : random.nextInt(blocks.length);
      int size = blocks[other].trips.length;
      if (other != vehicle
          && (blocks[other].type != blocks[vehicle].type || cut > 1)
          && (cut == 1 || size == 0)
          && swap(vehicle, cut - 1, length, other, 0, size)) {
        return true;
      }
    }
    return false;
  }

  /** Tries each pair of stretches that begin at these cuts, and end about together. */
  private boolean cross(int vehicle, int cut, int other, int otherCut) {
    Block one = blocks[vehicle];
    Block two = blocks[other];
    rules.meter.spend(WORK_FOR_LOOK * (two.trips.length - otherCut + 2));
    boolean crosses = links(two, at(two, otherCut - 1), at(one, cut));
    int before = at(two, otherCut - 1);
    // One of a move's joints must gain, and so the search may as well begin at that one.
    crosses =
        crosses
            && (draft.isOverLimit()
                || gains(one, at(one, cut - 1), at(one, cut), two, before, two.trips[otherCut]));
    for (int otherEnd = two.trips.length; otherEnd > otherCut; otherEnd--) {
      int last = two.trips[otherEnd - 1];
      int next = at(two, otherEnd);
      for (int end = crosses ? one.trips.length : cut;
          end >= cut && inOrder(last, at(one, end));
          end--) {
        int given = end > cut ? one.trips[end - 1] : before;
        if (inOrder(given, next)
            && (end == one.trips.length || end == cut || next >= 0 || !inOrder(last, given))
            && links(one, last, at(one, end))
            && links(two, given, next)
            && swap(vehicle, cut, end, other, otherCut, otherEnd)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether two links are better crossed, whatever follows them. */
  private boolean gains(Block one, int from, int to, Block two, int otherFrom, int otherTo) {
    double old = rules.link(one.type, from, to) + rules.link(two.type, otherFrom, otherTo);
    double gain = old - rules.link(one.type, from, otherTo) - rules.link(two.type, otherFrom, to);
    return Math.abs(gain) > TIE * (one.cost + two.cost)
        ? gain > 0
        : wandering(from, otherTo) + wandering(otherFrom, to)
            < wandering(from, to) + wandering(otherFrom, otherTo) - TIE;
  }

  private boolean links(Block block, int from, int to) {
    return from < 0
        || to < 0
        || (inOrder(from, to) && rules.link(block.type, from, to) < Double.POSITIVE_INFINITY);
  }

  private boolean inOrder(int first, int second) {
    return first < 0
        || second < 0
        || trips[first].arrival() <= Trip.atMost(trips[second].departure());
  }

  private boolean swap(int vehicle, int from, int to, int other, int otherFrom, int otherTo) {
    Block one = blocks[vehicle];
    Block two = blocks[other];
    Block newOne = spliced(one, from, to, two.trips, otherFrom, otherTo);
    Block newTwo = newOne == null ? null : spliced(two, otherFrom, otherTo, one.trips, from, to);
    if (newOne == null
        || newTwo == null
        || !improves(List.of(one, two), List.of(newOne, newTwo), 0, 0)) {
      return false;
    }
    set(vehicle, newOne);
    set(other, newTwo);
    unsettleAround(one, from, to);
    unsettleAround(two, otherFrom, otherTo);
    return true;
  }

  /** Takes in trips that were left out, and leaves out a stretch. */
  private boolean replace(int vehicle, int from, int to, int[] added) {
    Block old = blocks[vehicle];
    double cost = 0;
    int shortfall = 0;
    for (int index = from - added.length; index < to; index++) {
      int sign = index < from ? -1 : 1;
      double leftOut = trips[sign < 0 ? added[from - 1 - index] : old.trips[index]].leftOutCost();
      cost += sign * Draft.paid(leftOut);
      shortfall += sign * Draft.owed(leftOut);
    }
    Block block = shortfall > 0 ? null : spliced(old, from, to, added, 0, added.length);
    if (block == null || !improves(List.of(old), List.of(block), shortfall, cost)) {
      return false;
    }
    set(vehicle, block);
    Arrays.stream(added).forEach(this::unsettle);
    Arrays.stream(old.trips, from, to).forEach(this::unsettle);
    return true;
  }

  private @Nullable Block spliced(Block block, int from, int to, int[] source, int first, int end) {
    System.arraycopy(block.trips, 0, row, 0, from);
    System.arraycopy(source, first, row, from, end - first);
    System.arraycopy(block.trips, to, row, from + end - first, block.trips.length - to);
    return rules.block(block.type, row, block.trips.length - (to - from) + (end - first));
  }

  private boolean improves(List<Block> before, List<Block> after, int moreOwed, double morePaid) {
    double shortfall = moreOwed;
    double cost = morePaid;
    double size = Math.abs(morePaid);
    for (int index = 0; index < before.size(); index++) {
      shortfall -= Draft.owed(before.get(index).cost);
      cost += after.get(index).cost - Draft.paid(before.get(index).cost);
      size += Math.abs(after.get(index).cost);
    }
    for (int resource = 0; resource < timetable.sharedLimits.length; resource++) {
      double more = 0;
      for (int index = 0; index < before.size(); index++) {
        more += after.get(index).shared[resource] - before.get(index).shared[resource];
      }
      shortfall += draft.excess(resource, more) - draft.excess(resource, 0);
    }
    if (Math.abs(shortfall) > TIE || Math.abs(cost) > TIE * size) {
      return Math.abs(shortfall) > TIE ? shortfall < 0 : cost < 0;
    }
    return wandering(after) < wandering(before) - TIE;
  }

  /** The changes of line, and less than one more for uneven waits: first in, first out is least. */
  private double wandering(List<Block> some) {
    double sum = 0;
    for (Block block : some) {
      for (int step = 1; step < block.trips.length; step++) {
        sum += wandering(block.trips[step - 1], block.trips[step]);
      }
    }
    return sum;
  }

  private double wandering(int from, int to) {
    if (from < 0 || to < 0) {
      return 0;
    }
    double wait = (trips[to].departure() - trips[from].arrival()) / span;
    return (trips[from].line() == trips[to].line() ? 0 : 1) + wait * wait / 2;
  }

  private void unsettleAround(Block old, int from, int to) {
    for (int place : new int[] {from - 1, from, to - 1, to}) {
      if (at(old, place) >= 0) {
        unsettle(old.trips[place]);
      }
    }
  }

  /** Where the trip is in the block, or would be. */
  private static int placeOf(Block block, int trip) {
    int found = Arrays.binarySearch(block.trips, trip);
    return found < 0 ? -found - 1 : found;
  }

  private static int at(Block block, int place) {
    return place < 0 || place >= block.trips.length ? -1 : block.trips[place];
  }
}
