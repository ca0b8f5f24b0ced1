package io.fleetplan.solver.linear;

import io.fleetplan.solver.engine.StopRule;
import io.fleetplan.solver.engine.Stopped;
import io.fleetplan.solver.linear.Relaxation.Outcome;
import io.fleetplan.solver.network.Network;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Solves a network's linear relaxation, or proves that not even fractional trips fit. */
public final class LinearProgram {
  private static final double NEGLIGIBLE_OVERLOAD = 1e-12;

  private final Network network;
  private final IntToDoubleFunction timeUnit;
  private final Simplex simplex;

  /**
   * Prepares the relaxation.
   *
   * @param timeUnit by vehicle: its unit of time in a common one, in which a shortage is least
   */
  public LinearProgram(Network network, IntToDoubleFunction timeUnit) {
    this.network = network;
    this.timeUnit = timeUnit;
    simplex = new Simplex(network);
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
    double[] estimate = PriceEstimate.of(network, stop);
    simplex.start(estimate);
    // A moderate charge for overload usually removes it, with fewer pivots than a phase of its own.
    useRealCosts(4 * PriceEstimate.dearestBudget(network, estimate));
    if (!simplex.optimize(stop)) {
      return new Relaxation(
          network,
          Outcome.UNFINISHED,
          estimate,
          PriceEstimate.linePrices(network, estimate),
          simplex.flow());
    }
    if (isOverloaded()) {
      chargeOverloadOnly();
      simplex.optimize(stop);
      if (PriceBound.of(network, prices(), linePrices(), false) > 0) {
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
  boolean solveFor(BitSet fleet, Relaxation root, StopRule stop) {
    double charge =
        1
            + 10 * Arrays.stream(root.linePrice).max().orElse(0)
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
  Relaxation fleetRelaxation() {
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
      simplex.setVehicleCosts(vehicle, 0, Math.max(1, 1e9 * length));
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

  private double[] prices() {
    double[] price = new double[network.vehicleCount];
    Arrays.setAll(price, simplex::price);
    return price;
  }

  double[] linePrices() {
    double[] linePrice = new double[network.lineCount];
    Arrays.setAll(linePrice, line -> network.trips[line] == 0 ? 0 : simplex.linePrice(line));
    return linePrice;
  }

  private Relaxation result(Outcome outcome) {
    return new Relaxation(network, outcome, prices(), linePrices(), simplex.flow());
  }

  /** Operations so far, of about a nanosecond each. */
  public long work() {
    return simplex.work();
  }
}
