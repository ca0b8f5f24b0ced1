package io.fleetplan.solver.allocation.arcs.memetic;

import io.fleetplan.solver.allocation.arcs.lp.Arcs;
import io.fleetplan.solver.allocation.arcs.lp.Relaxation;
import io.fleetplan.solver.allocation.arcs.network.Network;
import io.fleetplan.solver.allocation.fleet.BendersCut;
import io.fleetplan.solver.allocation.fleet.Fleet;
import io.fleetplan.solver.allocation.fleet.FleetRelaxation;
import io.fleetplan.solver.math.VolumeAlgorithm;
import io.fleetplan.solver.search.WorkMeter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Judges fleets by the network's linear program. Its relaxation with vehicles partly open is the
 * Lagrangian one of capacitated facility location: with the lines' rows priced out, what is left is
 * {@code min sum netCost * y} subject to {@code sum capacity * y >= need}.
 */
public final class ArcFleets implements FleetRelaxation<Relaxation> {
  /** Lagrangian rounds between two fleets that are rounded from them. */
  private static final int ROUNDS_FOR_FLEET = 15;

  private final Arcs arcs;
  private final Network network;
  private final WorkMeter meter;
  private final Earnings earnings;
  private final VolumeAlgorithm volume;

  /** Gives the capacities and the need. */
  private final BendersCut cover;

  private final double[] openShare;
  private BendersCut overall;
  private double bound = Double.NEGATIVE_INFINITY;
  private boolean stalled;

  public ArcFleets(Arcs arcs, WorkMeter meter) {
    this.arcs = arcs;
    this.meter = meter;
    network = arcs.state().network;
    earnings = new Earnings(network, meter);
    volume = new VolumeAlgorithm(arcs.root().lineDual);
    volume.start(VolumeAlgorithm.Patience.FROM_AFAR, line -> network.trips[line]);
    cover = earnings.feasibilityCut(quickestTimes());
    overall = cover;
    openShare = new double[network.vehicleCount];
  }

  private double[] quickestTimes() {
    double[] quickest = new double[network.lineCount];
    for (int arc = 0; arc < network.arcCount; arc++) {
      int line = network.arcLine[arc];
      double time = network.arcTime[arc] * arcs.program().timeUnit(network.arcVehicle[arc]);
      quickest[line] = arc == network.lineStart[line] ? time : Math.min(quickest[line], time);
    }
    return quickest;
  }

  @Override
  public List<BendersCut> needs() {
    return List.of(cover);
  }

  /**
   * Where a fleet is too small, the charge on the other vehicles marks the lines that are short.
   */
  @Override
  public BendersCut judge(BitSet fleet, double enough) {
    boolean servesAll = solveFor(fleet);
    double[] lineDual = arcs.program().lineDuals();
    return servesAll ? earnings.optimalityCut(lineDual) : earnings.feasibilityCut(lineDual);
  }

  @Override
  public Relaxation of(BitSet fleet) {
    solveFor(fleet);
    return arcs.program().fleetRelaxation();
  }

  private boolean solveFor(BitSet fleet) {
    long before = arcs.program().work();
    boolean servesAll = arcs.program().solveFor(fleet, arcs.root(), meter.stop);
    meter.spend(arcs.program().work() - before + 4L * network.arcCount);
    return servesAll;
  }

  @Override
  public boolean tighten(double knownCost) {
    boolean wasStalled = stalled;
    for (int round = 0; round < ROUNDS_FOR_FLEET && !stalled; round++) {
      runRound(Double.isFinite(knownCost) ? knownCost : 2 * arcs.root().bound);
    }
    return !wasStalled;
  }

  private void runRound(double knownCost) {
    BendersCut cut = earnings.optimalityCut(volume.trial);
    double[] open = new double[network.vehicleCount];
    double value = cut.worth;
    double need = cover.worth;
    double capacityDual = 0;
    for (int vehicle :
        Fleet.ascending(
            IntStream.range(0, open.length), each -> cut.netCost[each] / capacity(each))) {
      if (cut.netCost[vehicle] <= 0) {
        open[vehicle] = 1;
      } else if (need > 0) {
        open[vehicle] = Math.min(1, need / capacity(vehicle));
        capacityDual = cut.netCost[vehicle] / capacity(vehicle);
      }
      value += open[vehicle] * cut.netCost[vehicle];
      need -= open[vehicle] > 0 ? capacity(vehicle) : 0;
    }
    boolean improved = value > bound;
    if (improved) {
      bound = value;
      for (int vehicle = 0; vehicle < open.length; vehicle++) {
        cut.netCost[vehicle] -= capacityDual * capacity(vehicle);
      }
      overall = new BendersCut(cut.worth + capacityDual * cover.worth, cut.netCost, false);
    }
    double wanted = Math.max(1, knownCost - bound);
    double weight = volume.advance(earnings.shortfall(open), improved, wanted);
    Arrays.setAll(openShare, each -> (1 - weight) * openShare[each] + weight * open[each]);
    stalled = volume.hasStalled(bound, wanted);
    meter.spend(20L * network.lineCount + 150L * open.length);
  }

  private double capacity(int vehicle) {
    return Math.max(Double.MIN_NORMAL, -cover.netCost[vehicle]);
  }

  @Override
  public double[] openShare() {
    return openShare;
  }

  @Override
  public BendersCut overall() {
    return overall;
  }

  @Override
  public double bestCost() {
    return arcs.state().flow() == null ? Double.POSITIVE_INFINITY : arcs.state().cost();
  }
}
