package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;

/**
 * The arcs that carry a group's vehicles, each with the odds that a vehicle at its tail takes it.
 * One pass back through the day and one forward sum the weights of all paths. These passes are the
 * solver's hot loop, so a node with one way in or out is bypassed, and the rest are numbered anew.
 */
final class Ways {
  private static final long WORK_FOR_ARC = 3;
  private static final int BYPASSED = -3;

  private final int members;
  private final int sink;
  private final WorkMeter meter;

  // By state.
  private final int[] ins;
  private final int[] outs;
  private final int[] number;
  private final double[] factor;

  // By arc, forward through the day.
  private int size;
  private int[] from = {};
  private int[] to = {};
  private int[] trip = {};
  private double[] weight = {};

  // By arc that is a trip.
  private int trips;
  private int[] tripArcs = {};
  private double[] tripOdds = {};
  private double[] tripFlows = {};

  // By new number: the members come first, and then the sink.
  private int nodes;
  private final double[] ahead;
  private final double[] behind;

  Ways(int members, int states, WorkMeter meter) {
    this.meter = meter;
    this.members = members;
    sink = states - 1;
    ins = new int[states];
    outs = new int[states];
    number = new int[states];
    factor = new double[states];
    ahead = new double[states];
    behind = new double[states];
  }

  void clear() {
    size = trips = 0;
    Arrays.fill(ins, 0);
    Arrays.fill(outs, 0);
  }

  /** An arc that nothing leads to is passed over. */
  void add(int tail, int head, int kind, double odds, double vehicles) {
    if (size == from.length) {
      int room = size + size / 2 + 64;
      from = Arrays.copyOf(from, room);
      to = Arrays.copyOf(to, room);
      trip = Arrays.copyOf(trip, room);
      weight = Arrays.copyOf(weight, room);
    }
    if (tail < members || ins[tail] > 0) {
      if (kind >= 0) {
        if (trips == tripArcs.length) {
          tripFlows = Arrays.copyOf(tripFlows, 2 * trips + 64);
          tripOdds = new double[tripFlows.length];
          tripArcs = new int[tripFlows.length];
        }
        tripFlows[trips++] = vehicles;
      }
      outs[tail]++;
      ins[head]++;
      from[size] = tail;
      to[size] = head;
      trip[size] = kind;
      weight[size++] = odds;
    }
  }

  /** After the last arc. */
  void shorten() {
    meter.spend(4 * WORK_FOR_ARC * size);
    Arrays.setAll(number, node -> node);
    Arrays.fill(factor, 1);
    for (int arc = size - 1; arc >= 0; arc--) {
      weight[arc] *= factor[to[arc]];
      to[arc] = number[to[arc]];
      if (outs[from[arc]] == 1 && trip[arc] < 0 && from[arc] >= members) {
        number[from[arc]] = to[arc];
        factor[from[arc]] = weight[arc];
        ins[to[arc]] += ins[from[arc]] - 1;
        trip[arc] = BYPASSED;
      }
    }
    Arrays.fill(number, members, sink, -1);
    Arrays.fill(factor, 1);
    number[sink] = members;
    nodes = members + 1;
    int all = size;
    size = trips = 0;
    for (int arc = 0; arc < all; arc++) {
      if (trip[arc] != BYPASSED) {
        keep(number[from[arc]], to[arc], trip[arc], weight[arc] * factor[from[arc]]);
      }
    }
  }

  private void keep(int tail, int head, int kind, double odds) {
    if (ins[head] == 1 && kind < 0 && head != sink) {
      number[head] = tail;
      factor[head] = odds;
      return;
    }
    if (kind >= 0) {
      tripOdds[trips] = odds;
      tripArcs[trips++] = size;
    }
    number[head] = number[head] < 0 ? nodes++ : number[head];
    from[size] = tail;
    to[size] = number[head];
    trip[size] = kind;
    weight[size++] = odds;
  }

  /** Sums the weights of the paths from each node, with each trip's odds grown by a factor. */
  void sumAhead(double[] growth) {
    for (int index = 0; index < trips; index++) {
      weight[tripArcs[index]] = tripOdds[index] * growth[trip[tripArcs[index]]];
    }
    Arrays.fill(ahead, 0, nodes, 0);
    ahead[members] = 1;
    goBack();
  }

  double ahead(int member) {
    return ahead[member];
  }

  /** After {@link #sumAhead}: how often each trip runs, if so many of each member do. */
  void run(double[] vehicles, double[] runs) {
    Arrays.fill(behind, 0, nodes, 0);
    for (int member = 0; member < members; member++) {
      behind[member] = vehicles[member] == 0 ? 0 : vehicles[member] / ahead[member];
    }
    goForward();
    Arrays.fill(runs, 0);
    for (int index = 0; index < trips; index++) {
      int arc = tripArcs[index];
      runs[trip[arc]] += behind[from[arc]] * weight[arc] * ahead[to[arc]];
    }
  }

  /** For each trip adds the value of the trip that follows it, as often as it did when weighed. */
  void addFollowing(double[] values, double[] sums) {
    Arrays.fill(ahead, 0, nodes, 0);
    for (int index = 0; index < trips; index++) {
      int arc = tripArcs[index];
      weight[arc] = 0;
      ahead[from[arc]] += tripOdds[index] * values[trip[arc]];
    }
    goBack();
    for (int index = 0; index < trips; index++) {
      int arc = tripArcs[index];
      sums[trip[arc]] += tripFlows[index] * ahead[to[arc]];
    }
  }

  /** The transpose of that. */
  void addPreceding(double[] values, double[] sums) {
    Arrays.fill(behind, 0, nodes, 0);
    for (int index = 0; index < trips; index++) {
      int arc = tripArcs[index];
      weight[arc] = 0;
      behind[to[arc]] += tripFlows[index] * values[trip[arc]];
    }
    goForward();
    for (int index = 0; index < trips; index++) {
      int arc = tripArcs[index];
      sums[trip[arc]] += tripOdds[index] * behind[from[arc]];
    }
  }

  private void goBack() {
    meter.spend(WORK_FOR_ARC * (size + 2L * trips));
    for (int arc = size - 1; arc >= 0; arc--) {
      ahead[from[arc]] += weight[arc] * ahead[to[arc]];
    }
  }

  private void goForward() {
    meter.spend(WORK_FOR_ARC * (size + 2L * trips));
    for (int arc = 0; arc < size; arc++) {
      behind[to[arc]] += weight[arc] * behind[from[arc]];
    }
  }
}
