package io.fleetplan.solver.timetable.blocks;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.math.CompensatedSum;
import java.util.Arrays;

/**
 * A plan in the making. Each block is valid, but the whole may fall short: by leaving out trips
 * that must run, by stranding a vehicle that has begun, or by exceeding a shared limit.
 */
public final class Draft {
  /** By vehicle. A stranded one has a block without trips, at an infinite cost. */
  public final Block[] blocks;

  /** By trip; -1 if it is left out. */
  public final int[] vehicleOf;

  private final Timetable timetable;
  private final double[] used;
  private boolean runsTwice;

  public Draft(Timetable timetable, Block[] plan) {
    this.timetable = timetable;
    blocks = plan.clone();
    vehicleOf = new int[timetable.trips.length];
    Arrays.fill(vehicleOf, -1);
    used = new double[timetable.sharedLimits.length];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      for (int trip : plan[vehicle].trips) {
        runsTwice |= vehicleOf[trip] >= 0;
        vehicleOf[trip] = vehicle;
      }
      count(plan[vehicle], 1);
    }
  }

  /** Each vehicle with what it can drive of these trips. A trip goes to the first that can. */
  public static Draft of(BlockRules rules, int[][] trips) {
    Timetable timetable = rules.timetable;
    boolean[] taken = new boolean[timetable.trips.length];
    Block[] plan = new Block[timetable.typeOf.length];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      int[] free = Arrays.stream(trips[vehicle]).filter(trip -> !taken[trip]).toArray();
      plan[vehicle] = orStranded(rules, timetable.typeOf[vehicle], free);
      Arrays.stream(plan[vehicle].trips).forEach(trip -> taken[trip] = true);
    }
    return new Draft(timetable, plan);
  }

  /** A block of what the type can drive of these trips, whether or not it gets home. */
  public static Block orStranded(BlockRules rules, int type, int[] trips) {
    Block block = rules.trimmed(type, trips, trips.length);
    return block != null
        ? block
        : new Block(
            type,
            new int[0],
            new boolean[0],
            Double.POSITIVE_INFINITY,
            new double[rules.timetable.sharedLimits.length]);
  }

  /** Trips that the vehicle gives up are left out, unless another has taken them first. */
  void set(int vehicle, Block block) {
    for (int trip : blocks[vehicle].trips) {
      vehicleOf[trip] = vehicleOf[trip] == vehicle ? -1 : vehicleOf[trip];
    }
    for (int trip : block.trips) {
      vehicleOf[trip] = vehicle;
    }
    count(blocks[vehicle], -1);
    count(block, 1);
    blocks[vehicle] = block;
  }

  private void count(Block block, int times) {
    for (int resource = 0; resource < used.length; resource++) {
      used[resource] += times * block.shared[resource];
    }
  }

  /** Of all but the shortfall. */
  public double cost() {
    CompensatedSum cost = new CompensatedSum();
    cost.add(timetable.sunkCost);
    for (Block block : blocks) {
      cost.add(paid(block.cost));
    }
    for (int trip = 0; trip < vehicleOf.length; trip++) {
      cost.add(vehicleOf[trip] < 0 ? paid(timetable.trips[trip].leftOutCost()) : 0);
    }
    return cost.value();
  }

  /** In trips, roughly. Zero if the plan is valid. */
  public double shortfall() {
    double shortfall = runsTwice ? Double.POSITIVE_INFINITY : 0;
    for (Block block : blocks) {
      shortfall += owed(block.cost);
    }
    for (int trip = 0; trip < vehicleOf.length; trip++) {
      shortfall += vehicleOf[trip] < 0 ? owed(timetable.trips[trip].leftOutCost()) : 0;
    }
    for (int resource = 0; resource < used.length; resource++) {
      shortfall += excess(resource, 0);
    }
    return shortfall;
  }

  /** By the shortfall, and then by the cost. */
  public boolean isBetterThan(Draft other) {
    double less = other.shortfall() - shortfall();
    return less > 0 || (less == 0 && cost() < other.cost());
  }

  boolean isOverLimit() {
    for (int resource = 0; resource < used.length; resource++) {
      if (excess(resource, 0) > 0) {
        return true;
      }
    }
    return false;
  }

  /** The shortfall for a shared resource, were so much more of it used. */
  double excess(int resource, double more) {
    double over = used[resource] + more - timetable.sharedLimits[resource];
    // Less than the trips that would free so much, so that no search drops them to be rid of it.
    return over > 0 ? (1 + over / (used[resource] + more)) / 2 : 0;
  }

  static double paid(double cost) {
    return cost < Double.POSITIVE_INFINITY ? cost : 0;
  }

  static int owed(double cost) {
    return cost < Double.POSITIVE_INFINITY ? 0 : 1;
  }
}
