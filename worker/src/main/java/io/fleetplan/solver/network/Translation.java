package io.fleetplan.solver.network;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.RateTable;
import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's {@link Network}, and the way back from flows and network costs to plans and the
 * caller's units. Lines and vehicles keep their indexes; the last vehicle takes unserved trips.
 */
public final class Translation {
  private static final double PROHIBITIVE = 100;

  private final Problem problem;
  private final OpenTrips open;
  private final ArcList arcs;
  private final double[] cheapest;
  private final CostGrid costs;
  private final Network network;

  /**
   * The caller's cost of a flow whose network cost is zero; in decimals, since costs may cancel.
   */
  private final BigDecimal baseCost;

  /** Null if the minimum trips alone break a rule. Throws {@link Stopped}. */
  public static @Nullable Translation of(Problem problem, StopRule stop) {
    OpenTrips open = new OpenTrips(problem, stop);
    return open.contradictory
        ? null
        : new Translation(problem, open, arcsOf(problem, open, stop), open.fixedCost, stop);
  }

  private Translation(
      Problem problem, OpenTrips open, ArcList arcs, double[] fixedCost, StopRule stop) {
    this.problem = problem;
    this.open = open;
    this.arcs = arcs;
    cheapest = new double[open.trips.length];
    Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < arcs.count; arc++) {
      cheapest[arcs.line[arc]] =
          Math.min(cheapest[arcs.line[arc]], arcs.netCost(arc, problem.changeCost()));
    }
    Stopped.throwIf(stop);
    costs = new CostGrid(arcs, cheapest, fixedCost, problem.changeCost());
    Stopped.throwIf(stop);
    network =
        new Network(
            open.trips,
            open.budget,
            costs.fixedCost,
            arcs.line,
            arcs.vehicle,
            arcs.time,
            costs.arcCost,
            arcs.limit);
    Stopped.throwIf(stop);
    baseCost = baseCost();
  }

  private static ArcList arcsOf(Problem problem, OpenTrips open, StopRule stop) {
    RateTable rates = problem.rates();
    int lines = open.trips.length;
    int[] next = new int[lines + 1];
    for (int index = 0; index < rates.size(); index++) {
      Stopped.throwAtTimes(index, stop);
      int kept = keptTrips(problem, rates.get(index), open.room[index]);
      next[rates.get(index).line() + 1] += (kept > 0 ? 1 : 0) + (open.room[index] > kept ? 1 : 0);
    }
    for (int line = 0; line < lines; line++) {
      boolean mayGoUnserved =
          open.trips[line] > 0 && problem.lines().get(line).unservedCost() != null;
      next[line + 1] += next[line] + (mayGoUnserved ? 1 : 0);
    }
    Stopped.throwIf(stop);
    ArcList arcs = new ArcList(next[lines]);
    for (int index = 0; index < rates.size(); index++) {
      Stopped.throwAtTimes(index, stop);
      Rate rate = rates.get(index);
      int kept = keptTrips(problem, rate, open.room[index]);
      if (kept > 0) {
        arcs.set(next[rate.line()]++, rate, index, kept, open.time[index], true);
      }
      if (open.room[index] > kept) {
        arcs.set(
            next[rate.line()]++, rate, index, open.room[index] - kept, open.time[index], false);
      }
    }
    for (int line = 0; line < lines; line++) {
      Double cost = problem.lines().get(line).unservedCost();
      if (cost != null && open.trips[line] > 0) {
        Rate nobody = Rate.plain(problem.types().size(), line, 0, cost);
        arcs.set(next[line], nobody, ArcList.UNSERVED, open.trips[line], 0, false);
      }
    }
    return arcs;
  }

  private static int keptTrips(Problem problem, Rate rate, int room) {
    return problem.changeCost() == 0
        ? 0
        : Math.min(room, Math.max(0, rate.currentTrips() - rate.minTrips()));
  }

  private BigDecimal baseCost() {
    BigDecimal total = BigDecimal.ZERO;
    long changes = 0;
    for (int index = 0; index < problem.rates().size(); index++) {
      Rate rate = problem.rates().get(index);
      changes += Math.max(0, rate.currentTrips() - rate.minTrips());
      if (rate.minTrips() > 0) {
        total = total.add(product(rate.cost(), rate.minTrips()));
      }
    }
    for (int vehicle = 0; vehicle < problem.types().size(); vehicle++) {
      if (open.charged[vehicle]) {
        total = total.add(product(problem.types().get(vehicle).fixedCost(), 1));
      }
    }
    for (int line = 0; line < cheapest.length; line++) {
      if (Double.isFinite(cheapest[line])) {
        total = total.add(product(cheapest[line], open.trips[line]));
      }
    }
    return total.add(product(problem.changeCost(), changes));
  }

  private static BigDecimal product(double cost, long count) {
    BigDecimal each =
        cost == (int) cost ? BigDecimal.valueOf((int) cost) : BigDecimal.valueOf(cost);
    return each.multiply(BigDecimal.valueOf(count));
  }

  public Network network() {
    return network;
  }

  /** Whether network costs are the caller's exactly, rather than rounded down. */
  public boolean hasExactCosts() {
    return costs.exact;
  }

  /** A network cost or bound in the caller's terms. */
  public double callerCost(long networkCost) {
    return baseCost.add(costs.toCaller(networkCost)).doubleValue();
  }

  /** A flow's cost in the caller's terms, without the loss from rounding to the grid. */
  public double callerCost(int[] flow) {
    return costs.exact
        ? callerCost(network.cost(flow))
        : baseCost.doubleValue() + costAboveBase(flow);
  }

  private double costAboveBase(int[] flow) {
    double total = 0;
    boolean[] used = new boolean[network.vehicleCount];
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] > 0) {
        total +=
            flow[arc] * extraCost(arc)
                + (used[arcs.vehicle[arc]] ? 0 : open.fixedCost[arcs.vehicle[arc]]);
        used[arcs.vehicle[arc]] = true;
      }
    }
    return total;
  }

  private double extraCost(int arc) {
    return arcs.netCost(arc, problem.changeCost()) - cheapest[arcs.line[arc]];
  }

  /**
   * Whether the grid is coarsened by costs far above that of a whole valid flow, such as 1e30 for
   * "never".
   */
  public boolean hasProhibitiveCosts(int[] validFlow) {
    if (costs.exact) {
      return false;
    }
    double prohibitive = PROHIBITIVE * costAboveBase(validFlow);
    return IntStream.range(0, arcs.count).anyMatch(arc -> costOfUsing(arc) > prohibitive);
  }

  /** Leaves out the arcs that have such costs. Throws {@link Stopped}. */
  public Translation withoutProhibitiveCosts(int[] validFlow, StopRule stop) {
    double prohibitive = PROHIBITIVE * costAboveBase(validFlow);
    double[] fixedCost =
        Arrays.stream(open.fixedCost).map(cost -> cost > prohibitive ? 0 : cost).toArray();
    return new Translation(
        problem, open, arcs.filter(arc -> costOfUsing(arc) <= prohibitive), fixedCost, stop);
  }

  private double costOfUsing(int arc) {
    return Math.max(extraCost(arc), open.fixedCost[arcs.vehicle[arc]]);
  }

  public Plan plan(int[] flow) {
    double[] trips = tripsByRate(Arrays.stream(flow).asDoubleStream().toArray());
    Duty[] duties = new Duty[problem.types().size()];
    Duty.Builder duty = new Duty.Builder();
    for (int vehicle = 0, rate = 0; vehicle < duties.length; vehicle++) {
      for (int end = problem.rates().firstOf(vehicle + 1); rate < end; rate++) {
        duty.add(problem.rates().line(rate), (int) trips[rate]);
      }
      duties[vehicle] = duty.build();
    }
    return new Plan(duties);
  }

  /** As much of a plan as the arcs can carry; a line may be left short. */
  public int[] flow(Plan plan) {
    int[] flow = new int[network.arcCount];
    for (int line = 0; line < network.lineCount; line++) {
      int left = network.trips[line];
      for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
        int rate = arcs.rate[arc];
        int wanted = left;
        if (rate != ArcList.UNSERVED) {
          boolean second = arc > 0 && arcs.rate[arc - 1] == rate;
          wanted =
              plan.duty(arcs.vehicle[arc]).tripsOn(line)
                  - problem.rates().get(rate).minTrips()
                  - (second ? flow[arc - 1] : 0);
        }
        flow[arc] = Math.max(0, Math.min(Math.min(wanted, left), arcs.limit[arc]));
        left -= flow[arc];
      }
    }
    return flow;
  }

  /** A fractional flow's trips at each rate, minimum trips included. */
  public double[] tripsByRate(double[] flow) {
    double[] trips = new double[problem.rates().size()];
    for (int rate = 0; rate < trips.length && problem.rates().hasMinTrips(); rate++) {
      trips[rate] = problem.rates().get(rate).minTrips();
    }
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] > 0 && arcs.rate[arc] != ArcList.UNSERVED) {
        trips[arcs.rate[arc]] += flow[arc];
      }
    }
    return trips;
  }

  /** The length of a vehicle's unit of time in the caller's. */
  public double timeUnit(int vehicle) {
    return open.timeUnit[vehicle];
  }

  /** A price for a unit of a vehicle's time, in the caller's cost per the caller's time. */
  public double callerPrice(int vehicle, double price) {
    return price * costs.unit() / open.timeUnit[vehicle];
  }
}
