package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.math.knapsack.TightFill;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The network with each group of twins, the vehicles with the {@link SameRates}, pooled into one
 * vehicle, which has the sum of their budgets. Every flow has its like there, so a bound there
 * holds here; and a search there is spared the countless ways to trade trips between twins.
 *
 * <p>Twins with a fixed cost become the trips of an extra line. Such a trip either takes the twin's
 * budget away from the pool, and the twin is closed, or it pays the fixed cost.
 */
final class Pooling {
  private static final double LARGEST_SUM = 0x1p60;

  private record Terms(int pool, long budget, long fixedCost) {}

  final Network pooled;

  private final List<List<Integer>> groups;
  private final Network network;

  /** The extra lines, in order, with the twins that each stands for. */
  private final Map<Terms, List<Integer>> closable = new LinkedHashMap<>();

  /** Null if there is nothing to pool, or if the sums could overflow. */
  static @Nullable Pooling of(Network network, WorkMeter meter) {
    List<List<Integer>> groups = SameRates.groups(network);
    if (groups.size() == network.vehicleCount) {
      return null;
    }
    meter.spend(3L * network.arcCount);
    double time = Arrays.stream(network.budget).asDoubleStream().sum();
    for (int arc = 0; arc < network.arcCount; arc++) {
      time += (double) network.arcTime[arc] * network.arcLimit[arc];
    }
    return time < LARGEST_SUM ? new Pooling(network, groups, meter) : null;
  }

  private Pooling(Network network, List<List<Integer>> groups, WorkMeter meter) {
    this.network = network;
    this.groups = groups;
    long[] budget = new long[groups.size()];
    long[] fixedCost = new long[budget.length];
    int[] poolOf = new int[network.vehicleCount];
    long[] limit = new long[network.arcCount]; // On the arcs of each pool's first vehicle.
    for (int pool = 0; pool < budget.length; pool++) {
      List<Integer> group = groups.get(pool);
      for (int vehicle : group) {
        poolOf[vehicle] = pool;
        budget[pool] += network.budget[vehicle];
        if (group.size() == 1) {
          fixedCost[pool] = network.fixedCost[vehicle];
        } else if (network.fixedCost[vehicle] > 0) {
          Terms terms = new Terms(pool, network.budget[vehicle], network.fixedCost[vehicle]);
          closable.computeIfAbsent(terms, key -> new ArrayList<>()).add(vehicle);
        }
        for (int place = 0; place < network.arcCountOf(vehicle); place++) {
          limit[network.arcOf(group.get(0), place)] +=
              network.arcLimit[network.arcOf(vehicle, place)];
        }
        meter.spend(50 + 5L * network.arcCountOf(vehicle));
      }
    }
    pooled = build(budget, fixedCost, poolOf, limit, meter);
  }

  double[] pooledDuals(double[] timeDual) {
    return groups.stream().mapToDouble(group -> timeDual[group.get(0)]).toArray();
  }

  /** Shares each pool's trips among its open twins. Where that fails, the flow is not valid. */
  int[] share(int[] pooledFlow, WorkMeter meter) {
    boolean[] closed = new boolean[network.vehicleCount];
    int closingArc = pooled.lineStart[network.lineCount];
    for (List<Integer> alike : closable.values()) {
      alike.subList(0, pooledFlow[closingArc]).forEach(vehicle -> closed[vehicle] = true);
      closingArc += 2;
    }
    int[] flow = new int[network.arcCount];
    for (int pool = 0; pool < pooled.vehicleCount; pool++) {
      List<Integer> group = groups.get(pool);
      int[] left = new int[network.arcCountOf(group.get(0))];
      int firstPlace = pooled.vehicleStart[pool];
      Arrays.setAll(left, place -> pooledFlow[pooled.vehicleArcs[firstPlace + place]]);
      for (int vehicle : group) {
        if (!closed[vehicle]) {
          fill(vehicle, left, flow, meter);
        }
      }
    }
    return flow;
  }

  private void fill(int vehicle, int[] left, int[] flow, WorkMeter meter) {
    long[] time = new long[left.length];
    int[] allowed = new int[left.length];
    for (int place = 0; place < left.length; place++) {
      time[place] = network.arcTime[network.arcOf(vehicle, place)];
      allowed[place] = Math.min(left[place], network.arcLimit[network.arcOf(vehicle, place)]);
    }
    int[] taken = TightFill.of(time, allowed, network.budget[vehicle], meter);
    for (int place = 0; place < left.length; place++) {
      flow[network.arcOf(vehicle, place)] = taken[place];
      left[place] -= taken[place];
    }
  }

  private Network build(
      long[] budget, long[] fixedCost, int[] poolOf, long[] limit, WorkMeter meter) {
    int count = (int) Arrays.stream(limit).filter(most -> most > 0).count() + 2 * closable.size();
    int[] trips = Arrays.copyOf(network.trips, network.lineCount + closable.size());
    int[] arcLine = new int[count];
    int[] arcVehicle = new int[count];
    long[] arcTime = new long[count];
    long[] arcCost = new long[count];
    int[] arcLimit = new int[count];
    int next = 0;
    for (int arc = 0; arc < limit.length; arc++) {
      if (limit[arc] > 0) {
        arcLine[next] = network.arcLine[arc];
        arcVehicle[next] = poolOf[network.arcVehicle[arc]];
        arcTime[next] = network.arcTime[arc];
        arcCost[next] = network.arcCost[arc];
        arcLimit[next++] = (int) Math.min(limit[arc], trips[network.arcLine[arc]]);
      }
      meter.spend(15);
    }
    int line = network.lineCount;
    for (Map.Entry<Terms, List<Integer>> alike : closable.entrySet()) {
      trips[line] = alike.getValue().size();
      Arrays.fill(arcLine, next, next + 2, line);
      Arrays.fill(arcVehicle, next, next + 2, alike.getKey().pool());
      Arrays.fill(arcLimit, next, next + 2, trips[line++]);
      arcTime[next++] = alike.getKey().budget();
      arcCost[next++] = alike.getKey().fixedCost();
    }
    return new Network(
        trips,
        budget,
        fixedCost,
        Network.distinctTypes(budget.length),
        arcLine,
        arcVehicle,
        arcTime,
        arcCost,
        arcLimit);
  }
}
