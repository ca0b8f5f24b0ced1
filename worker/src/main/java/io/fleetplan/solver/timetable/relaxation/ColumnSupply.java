package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.solver.timetable.blocks.BlockRules;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The blocks of a group whose limits bind, by column generation: a pool of valid ones, to which
 * labelling adds the best through each trip.
 */
final class ColumnSupply extends Supply {
  /** In temperatures above its rent: the most for a new block, and for one in the passes. */
  private static final double NEW = 4;

  private static final double ACTIVE = 10;

  /** Blocks for each trip. The dearest go when the pool has more. */
  static final int POOL = 12;

  /** Of the temperature: a gain that is not worth a label. */
  private static final double GRAIN = 0.3;

  private static final long WORK_FOR_ENTRY = 3;
  private static final long WORK_FOR_COLUMN = 40;

  /** A block of a member, with the part's trips. */
  static final class Column {
    final int member;
    final int[] trips;
    final Block block;
    double bias;
    double reduced;
    double flow;

    Column(int member, int[] trips, Block block) {
      this.member = member;
      this.trips = trips;
      this.block = block;
    }
  }

  final List<Column> pool = new ArrayList<>();
  final List<Column> active = new ArrayList<>();
  final List<Group.Limit> limits;
  private final BlockRules rules;
  private final Labels labels;
  private final Set<Long> known = new HashSet<>();
  private final int[] path;
  private double[] tripPrices = {};
  private double[] sharedPrices = {};
  private int turn;

  /**
   * In temperatures: how much further from the best a block may be while the prices are unsettled.
   */
  double doubt = Double.POSITIVE_INFINITY;

  /** Takes the place of the paths, with these blocks where they belong to the group. */
  ColumnSupply(PathSupply paths, List<Group.Limit> limits, List<Block> seeds) {
    super(paths.network, paths.meter);
    this.limits = limits;
    System.arraycopy(paths.bias, 0, bias, 0, bias.length);
    rules = new BlockRules(group.part.timetable, meter);
    labels = new Labels(network.sink, meter);
    path = new int[bias.length];
    Map<Integer, Integer> members = new HashMap<>();
    Arrays.stream(group.types).forEach(type -> members.put(type, members.size()));
    for (Block block : seeds) {
      Integer member = members.get(block.type);
      if (member != null && block.cost < Double.POSITIVE_INFINITY) {
        add(member, block);
      }
    }
  }

  private void add(int member, Block block) {
    int[] trips = new int[block.trips.length];
    for (int step = 0; step < trips.length; step++) {
      trips[step] = group.part.indexOf(block.trips[step]);
      if (trips[step] < 0) {
        return;
      }
    }
    if (trips.length > 0 || group.mustRun(member)) {
      pool.add(new Column(member, trips, block));
      known.add(hash(member, trips, trips.length));
    }
  }

  private static long hash(int member, int[] trips, int count) {
    long hash = member + 1L;
    for (int step = 0; step < count; step++) {
      hash = (hash ^ hash >>> 29) * 0x9E3779B97F4A7C15L + trips[step];
    }
    return hash;
  }

  @Override
  void reduce(double[] ofTrips, double[] ofShared) {
    super.reduce(ofTrips, ofShared);
    tripPrices = ofTrips;
    sharedPrices = ofShared;
  }

  /** Each limit alone gives a bound. */
  @Override
  double[] review(double window) {
    double[] least = new double[free.length];
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    for (Group.Limit limit : limits) {
      near.size = 0;
      labels.clear();
      network.sweep(
          chunk -> labels.extend(chunk, reduced, limit, 0, window, arc -> near.add(chunk, arc)),
          meter);
      Arrays.setAll(
          least,
          member ->
              Math.max(
                  least[member],
                  reduced.once[member]
                      + labels.cost(labels.best(member, limit.most() - limit.use().once[member]))));
    }
    return least;
  }

  /** Adds blocks that would run. The limits take turns to guide the search. */
  void generate(double temperature) {
    if (Arrays.stream(free).allMatch(count -> count == 0)) {
      return;
    }
    Group.Limit guide = limits.get(turn++ % limits.size());
    rules.chooseAt(sharedPrices);
    labels.clear();
    labels.extend(near, reduced, guide, GRAIN * temperature, 0, arc -> {});
    // Each node keeps the one way to it that promises most, with what that has spent of each limit.
    int nodes = network.sink + 1;
    int count = group.limits.size();
    int guiding = group.limits.indexOf(guide);
    double[] promise = network.unreached();
    promise[network.sink] = Double.NEGATIVE_INFINITY;
    double[] paid = new double[nodes];
    double[] spent = new double[nodes * count];
    int[] onward = new int[nodes];
    int[] lastTrip = new int[nodes];
    int[] memberOf = new int[nodes];
    for (int member = 0; member < free.length; member++) {
      for (int index = 0; index < count; index++) {
        spent[member * count + index] = group.limits.get(index).use().once[member];
      }
      onward[member] =
          free[member] == 0 ? -1 : labels.best(member, guide.most() - guide.use().once[member]);
      paid[member] = reduced.once[member] + rent[member] * temperature;
      promise[member] = paid[member] + labels.cost(onward[member]);
      lastTrip[member] = -1;
      memberOf[member] = member;
    }
    double[] after = new double[count];
    meter.spend(WORK_FOR_COLUMN * near.size);
    for (int arc = near.size - 1; arc >= 0; arc--) {
      int tail = near.tail[arc];
      int head = near.head[arc];
      // No way on from a node is better than the node's promise.
      if (promise[tail] >= promise[head]) {
        continue;
      }
      double cost = paid[tail] + reduced.of(near, arc);
      for (int index = 0; index < count; index++) {
        after[index] = near.spend(group.limits.get(index), spent[tail * count + index], arc);
        cost = after[index] < Double.POSITIVE_INFINITY ? cost : Double.POSITIVE_INFINITY;
      }
      int label = labels.best(head, guide.most() - after[guiding]);
      if (cost + labels.cost(label) < promise[head]) {
        promise[head] = cost + labels.cost(label);
        paid[head] = cost;
        onward[head] = label;
        lastTrip[head] = near.trip[arc] >= 0 ? near.trip[arc] : lastTrip[tail];
        memberOf[head] = memberOf[tail];
        System.arraycopy(after, 0, spent, head * count, count);
      }
    }

    for (int index = 0; index < free.length + bias.length; index++) {
      int node = index < free.length ? index : network.arrives[index - free.length];
      if (node >= 0
          && promise[node] < (index < free.length ? Double.POSITIVE_INFINITY : NEW * temperature)) {
        int size = 0;
        for (int trip = lastTrip[node]; trip >= 0; trip = lastTrip[network.leaves[trip]]) {
          path[size++] = trip;
        }
        Arrays.sort(path, 0, size);
        admit(memberOf[node], labels.trips(onward[node], path, size));
      }
    }
  }

  /** The path may break a limit that did not guide it, or one of the member's own. */
  private void admit(int member, int size) {
    if (known.add(hash(member, path, size))) {
      for (int step = 0; step < size; step++) {
        path[step] = group.part.trips[path[step]];
      }
      Block block = rules.trimmed(group.types[member], path, size);
      if (block != null) {
        add(member, block);
      }
    }
  }

  @Override
  void weigh(double temperature) {
    double[] least = new double[free.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (Column column : pool) {
      double cost =
          free[column.member] == 0 ? Double.POSITIVE_INFINITY : column.block.cost + column.bias;
      for (int resource = 0; resource < sharedPrices.length; resource++) {
        cost += sharedPrices[resource] * column.block.shared[resource];
      }
      for (int trip : column.trips) {
        cost += bias[trip] - tripPrices[trip];
      }
      column.reduced = cost / temperature;
      column.flow = 0;
      least[column.member] = Math.min(least[column.member], column.reduced);
    }
    meter.spend(2 * WORK_FOR_COLUMN * pool.size());
    ToDoubleFunction<Column> slack =
        column ->
            column.reduced
                - (group.mustRun(column.member)
                    ? least[column.member]
                    : Math.min(0, least[column.member]));
    pool.removeIf(column -> column.reduced == Double.POSITIVE_INFINITY);
    if (pool.size() > POOL * (bias.length + free.length)) {
      pool.sort(Comparator.comparingDouble(slack));
      pool.subList(2 * pool.size() / 3, pool.size()).clear();
      known.clear();
      pool.forEach(column -> known.add(hash(column.member, column.trips, column.trips.length)));
    }
    active.clear();
    pool.stream()
        .filter(column -> slack.applyAsDouble(column) < ACTIVE + doubt)
        .forEach(active::add);
    floor = least;
  }

  /** By member: its least reduced cost, which is taken out of the weights lest they overflow. */
  private double[] floor = {};

  @Override
  double pass(double[] rise, double[] growth) {
    double[] sums = new double[free.length];
    long entries = 0;
    for (Column column : active) {
      double exponent = floor[column.member] - column.reduced;
      for (int trip : column.trips) {
        exponent += rise[trip];
      }
      column.flow = Math.exp(exponent);
      sums[column.member] += column.flow;
      entries += column.trips.length;
    }
    meter.spend(WORK_FOR_ENTRY * entries + WORK_FOR_COLUMN * active.size());
    double term = 0;
    for (int member = 0; member < free.length; member++) {
      term += employ(member, Math.log(sums[member]) - floor[member]);
    }
    Arrays.fill(runs, 0);
    for (Column column : active) {
      column.flow *= running[column.member] / sums[column.member];
      for (int step = 0; column.flow > 1e-7 && step < column.trips.length; step++) {
        runs[column.trips[step]] += column.flow;
      }
    }
    return term;
  }

  @Override
  double use(int resource) {
    return active.stream().mapToDouble(column -> column.flow * column.block.shared[resource]).sum();
  }
}
