package io.fleetplan.solver.allocation.fleet;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.AllocationState;
import io.fleetplan.solver.allocation.instance.Instance;
import io.fleetplan.solver.allocation.lines.Counts;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.Scheduler;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fleets that are cheapest if trips may be split but vehicles may not. Rounding the
 * relaxation gives the first ones. A best-first local search then drops, adds and swaps vehicles,
 * and judges each neighbour that the Benders cuts do not rule out.
 */
public final class FleetSearch implements Engine {
  /** How many fleets are sought beyond those that have been planned. */
  private static final int FLEETS_AHEAD = 10;

  /** Times the square root of a vehicle's open share. */
  private static final double ROUNDING_NOISE = 0.3;

  /** Cheapest first. */
  final List<Fleet> fleets = new ArrayList<>();

  private final FleetRelaxation<?> relaxation;
  private final AllocationState state;
  private final BitSet optional = new BitSet();
  private final BendersMaster master;
  private final SplittableRandom random;
  private final WorkMeter meter;
  private double judgedCost = Double.POSITIVE_INFINITY;
  private long work;
  private long workAtGain;

  FleetSearch(AllocationState state, FleetRelaxation<?> relaxation, long seed, WorkMeter meter) {
    this.state = state;
    this.relaxation = relaxation;
    this.meter = meter;
    int[] typeOf = state.instance.typeOf;
    boolean[] isOptional = Counts.optionalTypes(state.instance);
    IntStream.range(0, typeOf.length)
        .filter(each -> isOptional[typeOf[each]])
        .forEach(optional::set);
    random = new SplittableRandom(seed);
    master = new BendersMaster(typeOf, optional, relaxation.needs(), random, meter);
  }

  public static boolean hasChoice(Instance instance) {
    boolean[] isOptional = Counts.optionalTypes(instance);
    return IntStream.range(0, isOptional.length).anyMatch(type -> isOptional[type]);
  }

  /** For each unit of work on whole trips. It falls while no cheaper fleet is found. */
  public double share() {
    return 2.0 * (Scheduler.ENTRY + workAtGain) / (Scheduler.ENTRY + work);
  }

  @Override
  public void step() {
    long before = meter.spent();
    double cheapest = fleets.isEmpty() ? Double.POSITIVE_INFINITY : fleets.get(0).cost;
    double known = Math.min(relaxation.bestCost(), cheapest);
    int last = FLEETS_AHEAD + (int) fleets.stream().filter(fleet -> fleet.heats > 0).count();
    double limit =
        Math.min(
            relaxation.bestCost(),
            last < fleets.size() ? fleets.get(last).cost : Double.POSITIVE_INFINITY);
    BitSet next = propose(known, limit);
    if (next != null && master.markJudged(next)) {
      Fleet fleet = judge(next, limit);

      if (!fleet.cut.ofFeasibility) {
        keep(fleet);
      }
    }
    meter.spend(1000);
    work += meter.spent() - before;
    workAtGain = !fleets.isEmpty() && fleets.get(0).cost >= cheapest ? workAtGain : work;
  }

  private @Nullable BitSet propose(double known, double limit) {
    Duty[] plan = state.plan();
    if (plan != null && state.cost() < judgedCost) {
      judgedCost = state.cost();
      BitSet used = required();
      optional.stream().filter(vehicle -> !plan[vehicle].isIdle()).forEach(used::set);
      return used;
    }
    if (relaxation.tighten(known) || fleets.isEmpty()) {
      return rounded(known == Double.POSITIVE_INFINITY && random.nextBoolean() ? known : 0);
    }
    // The fleet of each rank is expanded in inverse proportion to that rank.
    int rank =
        Fleet.ascending(
            IntStream.range(0, Math.min(fleets.size(), 30)),
            each -> (each + 1.0) * (fleets.get(each).expansions + 1))[0];
    Fleet base = fleets.get(rank);
    master.add(base.cut);
    master.add(relaxation.overall());
    // Far from a fleet its cut promises too much, so small changes come oftener: 1, 2, 1, 3.
    int changes =
        Math.min(BendersMaster.MOST_CHANGES, 1 + Integer.numberOfTrailingZeros(++base.expansions));
    return master.bestNeighbour(
        base.vehicles, changes, changes == 1 ? base.cut : relaxation.overall(), limit);
  }

  private BitSet required() {
    BitSet required = (BitSet) optional.clone();
    required.flip(0, state.instance.vehicleCount() + 1);
    return required;
  }

  /**
   * Randomised rounding: the vehicles that are open most, until there are enough and so many to
   * spare.
   */
  private BitSet rounded(double spare) {
    double[] share = relaxation.openShare();
    double[] score =
        Arrays.stream(share)
            .map(each -> each + ROUNDING_NOISE * random.nextDouble(-1, 1) * Math.sqrt(each))
            .toArray();
    double left = spare + optional.stream().mapToDouble(vehicle -> share[vehicle]).sum();
    BitSet fleet = required();
    List<BendersCut> needs = relaxation.needs();
    double[] lack = needs.stream().mapToDouble(need -> need.sum(fleet)).toArray();
    for (int vehicle : Fleet.ascending(optional.stream(), each -> -score[each])) {
      boolean wanted = left > 0.5;
      boolean allowed = true;
      for (int need = 0; need < lack.length; need++) {
        double change = needs.get(need).netCost[vehicle];
        wanted |= lack[need] > 0 && change < 0;
        allowed &= lack[need] + change <= 0 || change <= 0;
      }
      if (wanted && allowed) {
        fleet.set(vehicle);
        Arrays.setAll(lack, need -> lack[need] + needs.get(need).netCost[vehicle]);
        left--;
      }
    }
    meter.spend(200L * share.length);
    return fleet;
  }

  /** A fleet with up to so many vehicles more than split trips need. */
  Fleet withSpare(double vehicles) {
    return judge(rounded(vehicles), Double.POSITIVE_INFINITY);
  }

  private Fleet judge(BitSet vehicles, double enough) {
    Fleet fleet = new Fleet(vehicles, relaxation.judge(vehicles, enough));
    master.add(fleet.cut);
    return fleet;
  }

  private void keep(Fleet fleet) {

    fleets.add(fleet);
    fleets.sort(Comparator.comparingDouble(each -> each.cost));
    fleets.subList(Math.min(fleets.size(), master.mostCuts), fleets.size()).clear();
  }

  @Override
  public long work() {
    return work;
  }

  @Override
  public boolean isFinished() {
    return false;
  }
}
