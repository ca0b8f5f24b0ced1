package io.fleetplan.solver.allocation.arcs.network;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An instance's {@link Network}, and the way between flows and plans, and between the network's
 * costs and the caller's. Lines and vehicles keep their indexes; the last vehicle takes unserved
 * trips.
 */
public final class CompiledNetwork {
  /** A cost is prohibitive at this multiple of what a whole valid flow costs. */
  private static final double PROHIBITIVE = 100;

  private final Instance instance;
  private final ArcCompiler compiler;
  private final ArcList arcs;

  /** By line: the least cost of its arcs. */
  private final double[] cheapest;

  private final CostGrid costs;
  private final Network network;

  /**
   * The caller's cost of a flow whose network cost is zero; in decimals, since costs may cancel.
   */
  private final BigDecimal baseCost;

  /** Arcs know no limit but time. Throws {@link Stopped}. */
  public static CompiledNetwork of(Instance instance, StopRule stop) {
    if (!instance.limitsOnlyTime()) {
      throw new IllegalArgumentException("Arcs cannot express this request's rules");
    }
    ArcCompiler compiler = new ArcCompiler(instance, stop);
    return new CompiledNetwork(instance, compiler, compiler.arcs(stop), compiler.fixedCost, stop);
  }

  private CompiledNetwork(
      Instance instance, ArcCompiler compiler, ArcList arcs, double[] fixedCost, StopRule stop) {
    this.instance = instance;
    this.compiler = compiler;
    this.arcs = arcs;
    cheapest = new double[instance.lineCount()];
    Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
    for (int arc = 0; arc < arcs.count; arc++) {
      cheapest[arcs.line[arc]] = Math.min(cheapest[arcs.line[arc]], arcs.netCost(arc));
    }
    Stopped.throwIf(stop);
    costs = new CostGrid(arcs, cheapest, fixedCost);
    Stopped.throwIf(stop);
    network =
        new Network(
            compiler.trips,
            compiler.budget,
            costs.fixedCost,
            arcs.line,
            arcs.vehicle,
            arcs.time,
            costs.arcCost,
            arcs.limit);
    Stopped.throwIf(stop);
    baseCost = baseCost();
  }

  private BigDecimal baseCost() {
    BigDecimal total = BigDecimal.ZERO;
    for (int type = 0; type < instance.types.length; type++) {
      BigDecimal count = BigDecimal.valueOf(instance.counts[type]);
      total = total.add(costOfPins(instance.types[type]).multiply(count));
    }
    for (int line = 0; line < cheapest.length; line++) {
      if (Double.isFinite(cheapest[line])) {
        total = total.add(product(cheapest[line], compiler.trips[line]));
      }
    }
    return total;
  }

  /** With a change for each other trip in force, which its cheaper arc then wins back. */
  private static BigDecimal costOfPins(DutyRules rules) {
    Duty pins = rules.pins;
    BigDecimal total = product(rules.charges.fixedCost(), pins.isIdle() ? 0 : 1);
    for (int index = 0; index < pins.size(); index++) {
      total =
          total.add(product(rules.rates.cost[rules.rates.of(pins.line(index))], pins.trips(index)));
    }
    long changes = rules.current.tripCount() - rules.current.tripsInCommon(pins);
    return total.add(product(rules.charges.changeCost(), changes));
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
                + (used[arcs.vehicle[arc]] ? 0 : compiler.fixedCost[arcs.vehicle[arc]]);
        used[arcs.vehicle[arc]] = true;
      }
    }
    return total;
  }

  private double extraCost(int arc) {
    return arcs.netCost(arc) - cheapest[arcs.line[arc]];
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
  public CompiledNetwork withoutProhibitiveCosts(int[] validFlow, StopRule stop) {
    double prohibitive = PROHIBITIVE * costAboveBase(validFlow);
    double[] fixedCost =
        Arrays.stream(compiler.fixedCost).map(cost -> cost > prohibitive ? 0 : cost).toArray();
    return new CompiledNetwork(
        instance, compiler, arcs.filter(arc -> costOfUsing(arc) <= prohibitive), fixedCost, stop);
  }

  private double costOfUsing(int arc) {
    return Math.max(extraCost(arc), compiler.fixedCost[arcs.vehicle[arc]]);
  }

  public Duty[] plan(int[] flow) {
    Duty.Builder[] duties = new Duty.Builder[instance.vehicleCount()];
    Arrays.setAll(duties, vehicle -> new Duty.Builder().addAll(instance.rulesOf(vehicle).pins));
    for (int arc = 0; arc < flow.length; arc++) {
      if (flow[arc] > 0 && arcs.vehicle[arc] < duties.length) {
        duties[arcs.vehicle[arc]].add(arcs.line[arc], flow[arc]);
      }
    }
    return Arrays.stream(duties).map(Duty.Builder::build).toArray(Duty[]::new);
  }

  /** As much of a plan as the arcs can carry; a line may be left short. */
  public int[] flow(Duty[] plan) {
    int[] flow = new int[network.arcCount];
    int[] left = network.trips.clone();
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      Duty duty = plan[vehicle];
      for (int index = 0; index < duty.size(); index++) {
        int line = duty.line(index);
        int wanted = duty.trips(index) - instance.rulesOf(vehicle).pins.tripsOn(line);
        left[line] -= carry(flow, vehicle, line, Math.min(wanted, left[line]));
      }
    }
    for (int line = 0; line < left.length; line++) {
      carry(flow, plan.length, line, left[line]);
    }
    return flow;
  }

  /** Puts trips on a pair's arcs, the cheaper first, and returns how many found room. */
  private int carry(int[] flow, int vehicle, int line, int trips) {
    int end = network.lineStart[line + 1];
    int found = Arrays.binarySearch(arcs.vehicle, network.lineStart[line], end, vehicle);
    if (found < 0 || trips <= 0) {
      return 0;
    }
    boolean second = found > network.lineStart[line] && arcs.vehicle[found - 1] == vehicle;
    int carried = 0;
    for (int arc = second ? found - 1 : found; arc < end && arcs.vehicle[arc] == vehicle; arc++) {
      flow[arc] = Math.min(trips - carried, arcs.limit[arc]);
      carried += flow[arc];
    }
    return carried;
  }

  /** The length of a vehicle's unit of time in the caller's. */
  public double timeUnit(int vehicle) {
    return vehicle < instance.vehicleCount() ? instance.rulesOf(vehicle).time().unit : 1;
  }
}
