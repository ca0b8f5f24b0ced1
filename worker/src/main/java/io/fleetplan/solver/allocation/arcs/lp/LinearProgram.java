package io.fleetplan.solver.allocation.arcs.lp;

import io.fleetplan.solver.allocation.arcs.lp.Relaxation.Outcome;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.StopRule;
import io.fleetplan.solver.search.Stopped;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Solves a network's linear relaxation, or proves that not even fractional trips fit. */
public final class LinearProgram {
  private static final double NEGLIGIBLE_OVERLOAD = 1e-12;

  /** A trip on a vehicle that is shut out costs this many times the dearest line's dual. */
  private static final double SHUT_OUT_MULTIPLE = 10;

  /** The charge on the longest budget's overload, so that far shorter ones still differ. */
  private static final double LARGEST_OVERLOAD_CHARGE = 1e9;

  private final Network network;
  private final IntToDoubleFunction timeUnit;
  private final NetworkSimplex simplex;

  /**
   * Prepares the relaxation.
   *
   * @param timeUnit by vehicle: its unit of time in a common one, in which a shortage is least
   */
  public LinearProgram(Network network, IntToDoubleFunction timeUnit) {
    this.network = network;
    this.timeUnit = timeUnit;
    simplex = new NetworkSimplex(network);
  }

  public static Relaxation solve(Network network, StopRule stop) {
    return new LinearProgram(network, vehicle -> 1).solve(stop);
  }

  public Relaxation solve(StopRule stop) {
    for (int line = 0; line < network.lineCount; line++) {
      if (capacity(line) < network.trips[line]) {
        double[] weights = new double[network.lineCount];
        weights[line] = 1;
        return new Relaxation(
            network,
            Outcome.INFEASIBLE,
            new double[network.vehicleCount],
            weights,
            new double[network.arcCount]);
      }
    }
    double[] estimate = DualEstimate.of(network, stop);
    simplex.start(estimate);
    // A moderate charge for overload usually removes it, with fewer pivots than a phase of its own.
    useRealCosts(4 * DualEstimate.dearestBudget(network, estimate));
    if (!simplex.optimize(stop)) {
      return new Relaxation(
          network,
          Outcome.UNFINISHED,
          estimate,
          DualEstimate.lineDuals(network, estimate),
          simplex.flow());
    }
    if (isOverloaded()) {
      chargeOverloadOnly();
      simplex.optimize(stop);
      if (DualBound.of(network, timeDuals(), lineDuals(), false) > 0) {
        return result(Outcome.INFEASIBLE);
      }
      useRealCosts(0);
      simplex.allowOverload(false);
      return result(
          simplex.optimize(stop) && !stop.shouldStop() ? Outcome.SOLVED : Outcome.UNFINISHED);
    }
    simplex.allowOverload(false);
    return result(Outcome.SOLVED);
  }

  /**
   * Solves again with these vehicles paid for and the others shut out by a charge on their trips,
   * and returns whether they can serve every trip. Throws {@link Stopped}.
   */
  public boolean solveFor(BitSet fleet, Relaxation root, StopRule stop) {
    double charge =
        1
            + SHUT_OUT_MULTIPLE * Arrays.stream(root.lineDual).max().orElse(0)
            + Arrays.stream(network.fixedCost).max().orElse(0);
    for (int arc = 0; arc < network.arcCount; arc++) {
      simplex.cost[arc] = network.arcCost[arc] + (fleet.get(network.arcVehicle[arc]) ? 0 : charge);
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      simplex.setVehicleCosts(vehicle, 0, 0);
    }
    boolean solved = simplex.optimize(stop);
    Stopped.throwIf(stop);
    double[] flow = simplex.flow();
    return solved
        && IntStream.range(0, flow.length)
            .noneMatch(arc -> flow[arc] > 0 && !fleet.get(network.arcVehicle[arc]));
  }

  /** The solution of the last {@link #solveFor}. */
  public Relaxation fleetRelaxation() {
    return result(Outcome.SOLVED);
  }

  private long capacity(int line) {
    long capacity = 0;
    for (int arc = network.lineStart[line]; arc < network.lineStart[line + 1]; arc++) {
      capacity += network.arcLimit[arc];
    }
    return capacity;
  }

  private void useRealCosts(double overloadCharge) {
    for (int arc = 0; arc < network.arcCount; arc++) {
      simplex.cost[arc] = (double) network.arcCost[arc];
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      // Unused time earns its share of the fixed cost back.
      double fixed = (double) network.fixedCost[vehicle];
      simplex.setVehicleCosts(vehicle, -fixed, fixed + overloadCharge);
    }
  }

  private void chargeOverloadOnly() {
    Arrays.fill(simplex.cost, 0);
    double longest = Double.MIN_NORMAL;
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      longest = Math.max(longest, network.budget[vehicle] * timeUnit.applyAsDouble(vehicle));
    }
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      double length = network.budget[vehicle] * timeUnit.applyAsDouble(vehicle) / longest;
      simplex.setVehicleCosts(vehicle, 0, Math.max(1, LARGEST_OVERLOAD_CHARGE * length));
    }
  }

  private boolean isOverloaded() {
    for (int vehicle = 0; vehicle < network.vehicleCount; vehicle++) {
      if (simplex.overload(vehicle) > NEGLIGIBLE_OVERLOAD) {
        return true;
      }
    }
    return false;
  }

  private double[] timeDuals() {
    double[] timeDual = new double[network.vehicleCount];
    Arrays.setAll(timeDual, simplex::timeDual);
    return timeDual;
  }

  /** A vehicle's unit of time in the common one. */
  public double timeUnit(int vehicle) {
    return timeUnit.applyAsDouble(vehicle);
  }

  public double[] lineDuals() {
    double[] lineDual = new double[network.lineCount];
    Arrays.setAll(lineDual, line -> network.trips[line] == 0 ? 0 : simplex.lineDual(line));
    return lineDual;
  }

  private Relaxation result(Outcome outcome) {
    return new Relaxation(network, outcome, timeDuals(), lineDuals(), simplex.flow());
  }

  /** So far, in the unit of {@link WorkMeter}. */
  public long work() {
    return simplex.work();
  }
}
