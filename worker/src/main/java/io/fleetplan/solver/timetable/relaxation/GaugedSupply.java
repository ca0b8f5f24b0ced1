package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Arcs;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Labels;
import io.fleetplan.solver.timetable.network.Network;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The paths of a group whose limit binds. Each node has a state for each of a few levels of what is
 * spent. A vehicle that comes to lie between two levels goes to both, in the shares that keep its
 * mean, and so costs are interpolated. That is as good as many more levels with rounding.
 */
final class GaugedSupply extends Supply {
  private static final int MOST_LEVELS = 32;
  private static final int FEWEST_LEVELS = 6;
  private static final int STATES = 350_000;

  /** In levels: vehicles keep about this much in hand against the spread, and are lent it. */
  private static final double RESERVE = 1.2;

  /** Of the temperature: a gain that is not worth a label in a review. */
  private static final double GRAIN = 1;

  private static final long WORK_FOR_LEVEL = 15;

  final Group.Limit limit;
  private final int levels;
  private final double levelsForUnit;

  /** For spending the limit twice. It is finite, since infinities cannot be interpolated. */
  private final double overrun;

  private double[] odds = {};

  GaugedSupply(Network network, Group.Limit limit, double overrun, WorkMeter meter) {
    super(network, network.group.types.length + network.sink * levels(network) + 1, meter);
    this.limit = limit;
    this.overrun = overrun;
    levels = levels(network);
    levelsForUnit = (levels - 1 - RESERVE) / Math.max(limit.most(), Float.MIN_NORMAL);
  }

  private static int levels(Network network) {
    return Math.max(FEWEST_LEVELS, Math.min(MOST_LEVELS, STATES / (network.sink + 1)));
  }

  @Override
  Supply copy(WorkMeter own) {
    return continuedIn(new GaugedSupply(network, limit, overrun, own));
  }

  @Override
  double[] cheapest() {
    return label(0, 0, (arcs, arc) -> {});
  }

  @Override
  double[] review(double window, double temperature) {
    near.size = 0;
    return label(GRAIN * temperature, window, near::add);
  }

  private double[] label(double grain, double window, ObjIntConsumer<Arcs> onNear) {
    Labels labels = new Labels(network.sink, meter);
    network.sweep(
        chunk ->
            labels.extend(chunk, reduced, limit, grain, window, arc -> onNear.accept(chunk, arc)),
        meter);
    return IntStream.range(0, free.length)
        .mapToDouble(
            member ->
                grain > 0
                    ? Double.NEGATIVE_INFINITY
                    : reduced.once[member]
                        + labels.cost(member, limit.most() - limit.use().once[member]))
        .toArray();
  }

  private int state(int node) {
    return free.length + node * levels;
  }

  @Override
  void goBack(double temperature) {
    meter.spend(WORK_FOR_LEVEL * near.size * levels);
    if (odds.length < near.size * levels) {
      odds = new double[(near.size + near.size / 8) * levels];
    }
    for (int first = 0, end; first < near.size; first = end) {
      end = near.endOfTail(first);
      for (int arc = first; arc < end; arc++) {
        double paid = reduced.of(near, arc);
        double used = limit.use().of(near, arc) * levelsForUnit;
        double gained = limit.refill(near, arc) * levelsForUnit;
        int head = state(near.head[arc]);
        if (paid + ahead[head] == Double.POSITIVE_INFINITY) {
          Arrays.fill(odds, arc * levels, (arc + 1) * levels, Double.POSITIVE_INFINITY);
          continue;
        }
        for (int level = 0; level < levels; level++) {
          odds[arc * levels + level] = paid + cost(head, level + used, gained);
        }
      }
      for (int level = 0; level < levels; level++) {
        ahead[state(near.tail[first]) + level] =
            toOdds(odds, first * levels + level, end * levels, levels, temperature);
      }
    }
    for (int member = 0; member < free.length; member++) {
      ahead[member] =
          ahead[state(member)] < Double.POSITIVE_INFINITY
              ? cost(state(member), limit.use().once[member] * levelsForUnit, 0)
              : Double.POSITIVE_INFINITY;
    }
  }

  /** Of going on from a node's first state, on reaching it at a level and gaining some back. */
  private double cost(int state, double reached, double gained) {
    double over = reached > levels - 1 ? (reached - (levels - 1)) * overrun / levels : 0;
    if (state == ahead.length - 1) {
      return over;
    }
    double level = level(reached, gained);
    int below = state + (int) level;
    return over + ahead[below] + (level - (int) level) * (ahead[below + 1] - ahead[below]);
  }

  /** Just short of the last at most, so that there is one above. */
  private double level(double reached, double gained) {
    double top = levels - 1 - 1e-9;
    double level = (reached < top ? reached : top) - gained;
    return level > 0 ? level : 0;
  }

  @Override
  double onward(int arc, double spent) {
    int head = state(near.head[arc]);
    return ahead[head] == Double.POSITIVE_INFINITY
        ? ahead[head]
        : reduced.of(near, arc)
            + cost(
                head,
                (spent + limit.use().of(near, arc)) * levelsForUnit,
                limit.refill(near, arc) * levelsForUnit);
  }

  @Override
  void goForward() {
    for (int member = 0; member < free.length; member++) {
      split(
          member, state(member), level(limit.use().once[member] * levelsForUnit, 0), Arcs.BASIC, 1);
    }
    for (int arc = near.size - 1; arc >= 0; arc--) {
      double used = limit.use().of(near, arc) * levelsForUnit;
      double gained = limit.refill(near, arc) * levelsForUnit;
      int tail = state(near.tail[arc]);
      flows[arc] = 0;
      for (int level = 0; level < levels; level++) {
        double share = odds[arc * levels + level];
        if (share * busiest(tail + level) > 1e-8) {
          flows[arc] +=
              split(
                  tail + level,
                  state(near.head[arc]),
                  level(level + used, gained),
                  near.trip[arc],
                  share);
        }
      }
    }
  }

  private double split(int from, int state, double level, int trip, double share) {
    double above = level - (int) level;
    return state == ahead.length - 1
        ? send(from, state, trip, share)
        : send(from, state + (int) level, trip, share * (1 - above))
            + send(from, state + (int) level + 1, trip, share * above);
  }
}
