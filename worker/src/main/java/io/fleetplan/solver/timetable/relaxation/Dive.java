package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.timetable.network.BlockFlow;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Network;
import io.fleetplan.solver.timetable.network.Part;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Rounds a cold relaxation to blocks. Groups with gauges come first: see {@link Fixing}. Then each
 * trip is made cheaper for the groups that already run most of it, until one has it all, and a flow
 * makes each group's blocks.
 */
public final class Dive {

  /** Levels are only so exact, and prices that do not settle are too cold for them. */
  private static final double HEAT = 1.5;

  /** A trip is decided when one group runs this much of it, and left alone from the second on. */
  private static final double DECIDED = 0.8;

  private static final double CALM = 0.99;

  /**
   * The first pull, in temperatures; its growth in each round, and in a rough dive; and its end.
   */
  private static final double PULL = 0.3;

  private static final double GROWTH = 1.08;
  private static final double ROUGH_GROWTH = 1.15;
  private static final double MOST_PULL = 3;

  /**
   * A round stalls unless it decides this share of the trips that are left. Pulls then cancel out,
   * so for each such round a few trips get a harder one. After too many, the flows decide.
   */
  private static final double PROGRESS = 0.05;

  private static final int KICKS = 3;
  private static final double KICK = 2;
  private static final int PATIENCE = 8;

  /** Prices may settle loosely, until only this share of the trips is undecided. */
  private static final double TAIL = 0.03;

  private static final double LOOSE = 2;
  private static final double TIGHT = 0.5;

  private static final int TRIES = 2;
  private static final int ROUNDS_FOR_REVIEW = 10;

  /** In temperatures. */
  private static final double NOISE = 0.5;

  private static final double INHERITANCE = 1;

  private final Relaxation relaxation;
  public final Part part;
  private final List<Supply> supplies;
  private final SplittableRandom random;
  private int stalled;
  private int fewestUndecided = Integer.MAX_VALUE;

  /** The relaxation is used up. */
  public Dive(Relaxation relaxation, SplittableRandom random) {
    this.relaxation = relaxation;
    this.random = random;
    part = relaxation.part;
    supplies = relaxation.supplies;
  }

  /** Makes each trip a little dearer for the groups without a type that it is wanted on. */
  public void inherit(IntFunction<IntPredicate> wanted) {
    for (int trip = 0; trip < part.trips.length; trip++) {
      IntPredicate isWanted = wanted.apply(part.trips[trip]);
      for (Supply supply : supplies) {
        supply.bias[trip] +=
            isWanted.test(supply.group.types[0]) ? 0 : INHERITANCE * relaxation.temperature;
      }
    }
  }

  public double[] sharedPrices() {
    return relaxation.shared.prices;
  }

  /** Leaves this share of the trips undecided at most, for the flows. */
  public List<BlockFlow.Path> run(double rest) {
    for (Supply supply : supplies) {
      Arrays.setAll(
          supply.bias,
          trip -> supply.bias[trip] + NOISE * relaxation.temperature * random.nextGaussian());
    }
    Fixing fixing = new Fixing(relaxation);
    for (int round = 1;
        relaxation.hasGauges() && settle(round) && fixing.fixSome(random);
        round++) {}
    supplies.removeIf(GaugedSupply.class::isInstance);
    for (int round = 1;
        supplies.size() > 1
            && settle(round)
            && pull(Math.min(MOST_PULL, PULL * Math.pow(rest > 0 ? ROUGH_GROWTH : GROWTH, round)))
                > rest * part.trips.length
            && stalled < PATIENCE;
        round++) {}
    return Stream.concat(fixing.paths.stream(), decode()).toList();
  }

  private boolean settle(int round) {
    if (round % ROUNDS_FOR_REVIEW == 0) {
      relaxation.review();
    }
    for (int tries = 0; !relaxation.settle() && tries < TRIES; tries++) {
      relaxation.heat(relaxation.temperature * (relaxation.hasGauges() ? HEAT : 1));
      relaxation.review();
    }
    return Arrays.stream(relaxation.prices).anyMatch(Double::isFinite);
  }

  /** Returns how many trips are still undecided. */
  private int pull(double strength) {
    int undecided = 0;
    for (int trip = 0; trip < part.trips.length; trip++) {
      double all = 0;
      double most = 0;
      double squares = 0;
      for (Supply supply : supplies) {
        all += supply.runs[trip];
        most = Math.max(most, supply.runs[trip]);
        squares += supply.runs[trip] * supply.runs[trip];
      }
      boolean isOpen = all > 1 - DECIDED && most < DECIDED * all;
      undecided += isOpen ? 1 : 0;
      boolean isKicked =
          isOpen && stalled > 0 && random.nextDouble() * fewestUndecided < KICKS * stalled;
      for (int index = 0; most < CALM * all && index < supplies.size(); index++) {
        Supply supply = supplies.get(index);
        double lead =
            isKicked && supply.runs[trip] == most
                ? KICK
                : supply.runs[trip] / all - squares / all / all;
        supply.bias[trip] -=
            relaxation.temperature * strength * lead * (0.7 + 0.6 * random.nextDouble());
      }
    }
    stalled = undecided < (1 - PROGRESS) * fewestUndecided ? 0 : stalled + 1;
    fewestUndecided = stalled == 0 ? undecided : fewestUndecided;
    relaxation.leeway = undecided < TAIL * part.trips.length ? TIGHT : LOOSE;
    return undecided;
  }

  private Stream<BlockFlow.Path> decode() {
    Supply[] owner = new Supply[part.trips.length];
    for (int trip = 0; trip < owner.length; trip++) {
      for (Supply supply : supplies) {
        if (Double.isFinite(relaxation.prices[trip])
            && supply.network.leaves[trip] >= 0
            && (owner[trip] == null || supply.runs[trip] > owner[trip].runs[trip])) {
          owner[trip] = supply;
        }
      }
    }
    BlockFlow[] flows = new BlockFlow[supplies.size()];
    relaxation.forEach(
        supply -> {
          Group group = supply.group;
          Network network = new Network(group, trip -> owner[trip] == supply, supply.meter);
          flows[supplies.indexOf(supply)] =
              new BlockFlow(
                  network,
                  group.cost.plus(group.shared, relaxation.shared.prices),
                  supply.free,
                  relaxation.leftOutCosts,
                  relaxation.scales.penalty(),
                  supply.meter);
        });
    return Arrays.stream(flows).flatMap(flow -> flow.paths().stream());
  }
}
