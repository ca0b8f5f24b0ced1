package io.fleetplan.solver.allocation.arcs.fleet;

import io.fleetplan.solver.allocation.arcs.lp.VolumeAlgorithm;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian heuristic of capacitated facility location. With the lines' rows priced out, what
 * is left is {@code min sum netCost * y} subject to {@code sum capacity * y >= need}. Its solutions
 * are good fleets, and its best duals give a cut that is strong for all fleets at once.
 */
final class LagrangianFleets {
  private final Network network;
  private final Earnings earnings;
  private final BendersCut cover;
  private final WorkMeter meter;
  private final VolumeAlgorithm volume;

  /** By vehicle: the running average of {@code y}. */
  private final double[] openShare;

  /** By vehicle, at the best duals: its net cost less its capacity's worth. Low is promising. */
  final double[] reducedCost;

  private @Nullable BendersCut bestCut;
  private double bound = Double.NEGATIVE_INFINITY;
  private boolean stalled;

  /**
   * Prepares the first round.
   *
   * @param cover a feasibility cut, which gives the capacities and the need
   */
  LagrangianFleets(
      Network network, Earnings earnings, BendersCut cover, double[] lineDual, WorkMeter meter) {
    this.network = network;
    this.earnings = earnings;
    this.cover = cover;
    this.meter = meter;
    volume = new VolumeAlgorithm(Arrays.stream(network.trips).asLongStream().toArray(), lineDual);
    openShare = new double[network.vehicleCount];
    reducedCost = new double[network.vehicleCount];
  }

  boolean hasStalled() {
    return stalled;
  }

  /** Runs a few rounds, aiming at the cost of a known fleet. */
  void advance(int rounds, double knownCost) {
    for (int round = 0; round < rounds && !stalled; round++) {
      runRound(knownCost);
    }
  }

  /** After the first round. */
  BendersCut bestCut() {
    return Objects.requireNonNull(bestCut);
  }

  private void runRound(double knownCost) {
    BendersCut cut = earnings.optimalityCut(volume.trial);
    double[] open = new double[network.vehicleCount];
    double value = cut.worth;
    double need = cover.worth;
    double capacityDual = 0;
    for (int vehicle : ascending(each -> cut.netCost[each] / capacity(each))) {
      if (cut.netCost[vehicle] <= 0) {
        open[vehicle] = 1;
      } else if (need > 0) {
        open[vehicle] = Math.min(1, need / capacity(vehicle));
        capacityDual = cut.netCost[vehicle] / capacity(vehicle);
      }
      value += open[vehicle] * cut.netCost[vehicle];
      need -= open[vehicle] > 0 ? capacity(vehicle) : 0;
    }
    boolean improved = bestCut == null || value > bound;
    if (improved) {
      bound = value;
      bestCut = cut;
      for (int vehicle = 0; vehicle < open.length; vehicle++) {
        reducedCost[vehicle] = cut.netCost[vehicle] - capacityDual * capacity(vehicle);
      }
    }
    double wanted = Math.max(1, knownCost - bound);
    double weight = volume.advance(earnings.shortfall(open), improved, wanted);
    Arrays.setAll(openShare, each -> (1 - weight) * openShare[each] + weight * open[each]);
    stalled = volume.hasStalled(bound, wanted);
    meter.spend(20L * network.lineCount);
  }

  /** Randomised rounding: the vehicles that were open most, until they cover the need. */
  BitSet roundedFleet(SplittableRandom random) {
    double[] score = new double[openShare.length];
    double noise = FleetTuning.TUNED.search().roundingNoise();
    for (int vehicle = 0; vehicle < score.length; vehicle++) {
      double share =
          openShare[vehicle] + noise * random.nextDouble(-1, 1) * Math.sqrt(openShare[vehicle]);
      score[vehicle] = network.fixedCost[vehicle] == 0 ? Double.POSITIVE_INFINITY : share;
    }
    BitSet fleet = new BitSet();
    double need = cover.worth;
    double vehiclesLeft = Arrays.stream(openShare).sum();
    for (int vehicle : ascending(each -> -score[each])) {
      if (need > 0 || vehiclesLeft > 0.5 || network.fixedCost[vehicle] == 0) {
        fleet.set(vehicle);
        need -= capacity(vehicle);
        vehiclesLeft--;
      }
    }
    return fleet;
  }

  private double capacity(int vehicle) {
    return Math.max(Double.MIN_NORMAL, -cover.netCost[vehicle]);
  }

  private int[] ascending(IntToDoubleFunction key) {
    meter.spend(150L * network.vehicleCount);
    return Fleet.ascending(IntStream.range(0, network.vehicleCount), key);
  }
}
