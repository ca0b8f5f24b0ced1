package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Arcs;
import io.fleetplan.solver.timetable.network.Network;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Every path of the network as a block, limits aside. Its states are the network's nodes. */
final class PathSupply extends Supply {
  /** Of the empty runs from a node, so many are drawn. The luck is in temperatures. */
  private static final int MOST_RUNS = 4;

  private static final double LUCK = 0.7;

  /** A run that has carried this much stays, or the prices would swing between two sets of them. */
  private static final double BUSY = 0.01;

  /** By near arc: the share of its tail's vehicles that take it. */
  private double[] odds = {};

  PathSupply(Network network, WorkMeter meter) {
    super(network, network.sink + 1, meter);
    Arrays.fill(lately, 1);
  }

  @Override
  Supply copy(WorkMeter own) {
    PathSupply copy = new PathSupply(network, own);
    copy.odds = odds.clone();
    return continuedIn(copy);
  }

  @Override
  double[] cheapest() {
    return cheapest(network.unreached(), chunk -> {});
  }

  /** By shortest paths on the whole network. */
  private double[] cheapest(double[] least, Consumer<Arcs> onChunk) {
    network.sweep(
        chunk -> {
          relax(chunk, 0, chunk.size, least, 0);
          onChunk.accept(chunk);
        },
        meter);
    return IntStream.range(0, free.length)
        .mapToDouble(member -> reduced.once[member] + least[member])
        .toArray();
  }

  @Override
  double[] review(double window, double temperature) {
    Review review = new Review(window, temperature);
    near.size = 0;
    return cheapest(
        review.least,
        chunk -> {
          for (int first = 0, end; first < chunk.size; first = end) {
            end = chunk.endOfTail(first);
            review.keepNear(chunk, first, end);
          }
        });
  }

  /**
   * Keeps the busy runs, each node's best way in, and a few of its ways on. Those are drawn by
   * their weights: the best few would be the same for all nodes around.
   */
  private final class Review {
    private final double window;
    private final double temperature;
    private final double[] least = network.unreached();
    private final double[] behind;
    private final double[] bestIn;

    /** The tail of each busy run in the upper half, and its head in the lower. */
    private final long[] busy;

    private int busyPassed;

    /** By node: the last tail of a busy run to it. */
    private final int[] busyFrom = new int[least.length];

    private final double[] ranks = new double[MOST_RUNS + 1];
    private final int[] drawn = new int[MOST_RUNS + 1];

    Review(double window, double temperature) {
      this.window = window;
      this.temperature = temperature;
      behind = near.size == 0 ? new double[least.length] : behind(temperature, 0);
      bestIn = near.size == 0 ? network.unreached() : behind.clone();
      busy =
          IntStream.range(0, Math.min(odds.length, near.size))
              .filter(
                  arc ->
                      near.trip[arc] == Arcs.EMPTY_RUN
                          && (isAdrift || lately[near.tail[arc]] * odds[arc] > BUSY))
              .mapToLong(arc -> (long) near.tail[arc] << 32 | near.head[arc])
              .toArray();
    }

    /** Of one node's arcs. */
    void keepNear(Arcs arcs, int first, int end) {
      int tail = arcs.tail[first];
      while (busyPassed < busy.length && busy[busyPassed] >> 32 == tail) {
        busyFrom[(int) busy[busyPassed++]] = tail;
      }
      int count = 0;
      for (int arc = first; arc < end; arc++) {
        int head = arcs.head[arc];
        double cost = reduced.of(arcs, arc);
        double slack = cost + least[head] - least[tail];
        double reached = behind[tail] + cost;
        if (arcs.trip[arc] != Arcs.EMPTY_RUN
            || busyFrom[head] == tail
            || reached < bestIn[head] + 1e-6 * temperature) {
          bestIn[head] = Math.min(reached, bestIn[head]);
          near.add(arcs, arc);
        } else if (slack <= window) {
          int hash = (tail * 0x9E3779B9 + head) * 0x85EBCA6B;
          double rank = slack - temperature * LUCK * Integer.numberOfLeadingZeros(hash);
          int place = count;
          for (; place > 0 && ranks[place - 1] > rank; place--) {
            ranks[place] = ranks[place - 1];
            drawn[place] = drawn[place - 1];
          }
          ranks[place] = rank;
          drawn[place] = arc;
          count = Math.min(MOST_RUNS, count + 1);
        }
      }
      for (int place = 0; place < count; place++) {
        near.add(arcs, drawn[place]);
      }
    }
  }

  /** The soft least reduced cost of reaching each node by near arcs, with the rent. */
  private double[] behind(double temperature, double softness) {
    double[] least = network.unreached();
    for (int member = 0; member < free.length; member++) {
      least[member] =
          reduced.once[member] + Math.min(rent[member], likelyRent[member]) * temperature;
    }
    for (int arc = near.size - 1; arc >= 0; arc--) {
      double cost = least[near.tail[arc]] + reduced.of(near, arc);
      least[near.head[arc]] = softMin(least[near.head[arc]], cost, softness);
    }
    return least;
  }

  /** Lowers each tail's cost to what the arc and its head give. */
  private void relax(Arcs arcs, int first, int end, double[] least, double softness) {
    for (int arc = first; arc < end; arc++) {
      double cost = reduced.of(arcs, arc) + least[arcs.head[arc]];
      least[arcs.tail[arc]] = softMin(least[arcs.tail[arc]], cost, softness);
    }
  }

  /** Goes back through the day's trips, whose reduced costs may change as it passes them. */
  final class Walk {
    private final double softness;
    private final double[] before;
    private final double[] after = network.unreached();
    private int done;

    Walk(double temperature, double softness) {
      this.softness = softness;
      meter.spend((softness == 0 ? 1 : 3) * WORK_FOR_WEIGHING / 2 * near.size);
      before = behind(temperature, softness);
    }

    /** The soft least reduced cost of the blocks with this trip, rent included. */
    double through(int trip) {
      int arrives = network.arrives[trip];
      if (arrives < 0) {
        return Double.POSITIVE_INFINITY;
      }
      int first = done;
      while (done < near.size && near.tail[done] >= arrives) {
        done++;
      }
      relax(near, first, done, after, softness);
      return before[network.leaves[trip]] + reduced.perTrip[trip] + after[arrives];
    }
  }

  @Override
  void goBack(double temperature) {
    meter.spend(WORK_FOR_WEIGHING * near.size);
    if (odds.length < near.size) {
      odds = new double[near.size + near.size / 4];
    }
    for (int first = 0, end; first < near.size; first = end) {
      end = near.endOfTail(first);
      for (int arc = first; arc < end; arc++) {
        odds[arc] = onward(arc, 0);
      }
      ahead[near.tail[first]] = toOdds(odds, first, end, 1, temperature);
    }
  }

  @Override
  double onward(int arc, double spent) {
    return reduced.of(near, arc) + ahead[near.head[arc]];
  }

  @Override
  void goForward() {
    for (int arc = near.size - 1; arc >= 0; arc--) {
      flows[arc] = send(near.tail[arc], near.head[arc], near.trip[arc], odds[arc]);
    }
  }
}
