package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.network.Arcs;
import io.fleetplan.solver.timetable.network.Charges;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Network;

/**
 * The blocks that one group offers at some prices. Each has the weight {@code exp(-reduced cost /
 * temperature)}, and runs that often, unless its member has too few vehicles: that member's blocks
 * then pay a rent, which has a closed form.
 */
abstract class Supply {
  final Network network;
  final Group group;
  final WorkMeter meter;

  /** The arcs that were near a best path at the last {@link #review}. */
  final Arcs near = new Arcs();

  /** By trip: what is added to its cost to steer a dive. */
  final double[] bias;

  /** By trip: how often the group ran it in the last pass. */
  final double[] runs;

  // By member: its free vehicles; how many of them ran in the last pass, and their rent as a
  // multiple of the temperature.
  final int[] free;
  final double[] running;
  final double[] rent;

  /** The group's costs, less the prices. */
  Charges reduced;

  Supply(Network network, WorkMeter meter) {
    this.network = network;
    this.meter = meter;
    group = network.group;
    bias = new double[group.part.trips.length];
    runs = new double[bias.length];
    free = group.counts.clone();
    running = new double[free.length];
    rent = new double[free.length];
    reduced = group.cost;
  }

  /** A trip whose price is minus infinity is out of the game. */
  void reduce(double[] tripPrices, double[] sharedPrices) {
    reduced = group.cost.plus(group.shared, sharedPrices);
    for (int trip = 0; trip < bias.length; trip++) {
      reduced.perTrip[trip] += bias[trip] - tripPrices[trip];
    }
  }

  /**
   * Looks at the whole network and renews the {@link #near} arcs. Returns for each member no more
   * than the reduced cost of its cheapest block.
   */
  abstract double[] review(double window);

  /** Weighs the blocks for the passes that follow. */
  abstract void weigh(double temperature);

  /**
   * Sets the runs for prices that lie {@code rise} temperatures above those that were weighed, and
   * returns the group's term of the smoothed dual.
   *
   * @param growth {@code exp(rise)}
   */
  abstract double pass(double[] rise, double[] growth);

  /** Of a shared resource, in the last pass. */
  abstract double use(int resource);

  /** Sets how many of a member's vehicles run, and returns its term. */
  final double employ(int member, double logWeight) {
    if (free[member] == 0 || logWeight == Double.NEGATIVE_INFINITY) {
      running[member] = rent[member] = 0;
      return 0;
    }
    double over = logWeight - Math.log(free[member]);
    rent[member] = group.mustRun(member) ? over : Math.max(0, over);
    running[member] = Math.exp(logWeight - rent[member]);
    return -running[member] * (1 + rent[member]);
  }
}
