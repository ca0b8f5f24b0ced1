package io.fleetplan.solver.allocation.duties.master;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.duties.master.Column.Kind;
import io.fleetplan.solver.allocation.duties.pricing.Prices;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.allocation.instance.Instance;
import java.util.Arrays;

/** Chooses the {@link Fluid} columns that join a master. */
public final class FluidPricer {
  private final Master master;
  private final Instance instance;
  private final double oversupply;

  /** By line: the share of its need that the columns added in this sweep could serve. */
  private final double[] supplied;

  /**
   * At the same duals most types like the same lines, so a line takes no further columns in a sweep
   * once they could serve it {@code oversupply} times.
   */
  public FluidPricer(Master master, double oversupply) {
    this.master = master;
    this.oversupply = oversupply;
    instance = master.instance;
    supplied = new double[instance.lineCount()];
  }

  public void startSweep() {
    Arrays.fill(supplied, 0);
  }

  /** Adds at most this many of a type's columns that gain; returns the best one's gain. */
  public double addBest(int type, Prices prices, int most) {
    DutyRules rules = instance.types[type];
    Fluid fluid = master.fluid(type);
    double[] gain = gains(type, prices);
    double bestGain = 0;
    int[] gaining = new int[gain.length];
    int count = 0;
    for (int index = 0; index < gain.length; index++) {
      if (gain[index] > 2 * master.tolerance()) {
        bestGain = Math.max(bestGain, gain[index]);
        gaining[count] = index;
        count += supplied[rules.rates.line[fluid.rate(index)]] < oversupply ? 1 : 0;
      }
    }
    for (int added = 0; added < most && count > 0; added++) {
      int best = 0;
      for (int place = 1; place < count; place++) {
        best = gain[gaining[place]] > gain[gaining[best]] ? place : best;
      }
      master.meter.spend(2L * count);
      add(type, gaining[best]);
      gaining[best] = gaining[--count];
    }
    return bestGain;
  }

  private void add(int type, int index) {
    DutyRules rules = instance.types[type];
    Fluid fluid = master.fluid(type);
    int rate = fluid.rate(index);
    int line = rules.rates.line[rate];
    int needed = master.residual.left(line).neededTrips(rules.rates.capacity[rate]);
    supplied[line] += master.freeVehicles(type) * fluid.fill[index] / Math.max(1, needed);
    master.add(fluid.column(index, master.surcharge()));
  }

  /** By column of the type; minus infinity for one that no line has use for. */
  private double[] gains(int type, Prices prices) {
    DutyRules rules = instance.types[type];
    Fluid fluid = master.fluid(type);
    double base = prices.perVehicle - master.surcharge() - master.floor(type);
    for (int index = 0; index < rules.pins.size(); index++) {
      base += rules.pins.trips(index) * prices.perTrip[rules.rates.of(rules.pins.line(index))];
    }
    double[] gain = new double[fluid.fill.length];
    for (int index = 0; index < gain.length; index++) {
      int rate = fluid.rate(index);
      gain[index] =
          fluid.fill[index] > 0 && prices.extraTrips[rate] > 0
              ? base
                  + fluid.fill[index] * prices.perTrip[rate]
                  + prices.perVisit[rate]
                  - fluid.cost[index]
              : Double.NEGATIVE_INFINITY;
    }
    master.meter.spend(4L * gain.length);
    return gain;
  }

  /**
   * Gives each line the column that serves it most cheaply at the present duals. A master that has
   * just lost columns can then do without its penalties, which would throw the duals far off.
   */
  public void coverLines(Prices prices) {
    int[] bestType = new int[supplied.length];
    int[] bestIndex = new int[supplied.length];
    double[] bestGain = new double[supplied.length];
    Arrays.fill(bestGain, Double.NEGATIVE_INFINITY);
    for (int type = 0; type < instance.types.length; type++) {
      if (master.freeVehicles(type) > 0) {
        master.price(type, prices);
        Fluid fluid = master.fluid(type);
        double[] gain = gains(type, prices);
        for (int index = 0; index < gain.length; index++) {
          int line = instance.types[type].rates.line[fluid.rate(index)];
          if (gain[index] / fluid.fill[index] > bestGain[line]) {
            bestGain[line] = gain[index] / fluid.fill[index];
            bestType[line] = type;
            bestIndex[line] = index;
          }
        }
      }
    }
    for (Column column : master.pool()) {
      if (column.kind == Kind.FLUID) {
        int line = instance.types[column.type].rates.line[column.subject];
        bestGain[line] = bestType[line] == column.type ? Double.NEGATIVE_INFINITY : bestGain[line];
      }
    }
    for (int line = 0; line < bestGain.length; line++) {
      if (bestGain[line] > Double.NEGATIVE_INFINITY) {
        add(bestType[line], bestIndex[line]);
      }
    }
  }

  /** Adds a column for each line that a type runs in a plan, so that the master starts feasible. */
  public void addFrom(Duty[] plan) {
    boolean[][] added = new boolean[instance.types.length][];
    for (int vehicle = 0; vehicle < plan.length; vehicle++) {
      int type = instance.typeOf[vehicle];
      DutyRules rules = instance.types[type];
      added[type] = added[type] == null ? new boolean[rules.rates.count] : added[type];
      for (int index = 0; index < plan[vehicle].size(); index++) {
        int rate = rules.rates.of(plan[vehicle].line(index));
        if (!added[type][rate] && master.fluid(type).fill[rate] > 0) {
          added[type][rate] = true;
          add(type, rate);
        }
      }
    }
  }
}
