package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.solver.timetable.network.BlockFlow;
import io.fleetplan.solver.timetable.network.Group;
import io.fleetplan.solver.timetable.network.Network;
import io.fleetplan.solver.timetable.network.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * Rounds a cold relaxation to blocks. Groups with columns come first: their heaviest blocks are
 * fixed, a few at a time. Then each trip is made cheaper for the groups that already run most of
 * it, until one has it all, and a flow makes each group's blocks.
 */
public final class Dive {
  /** Of the vehicles with columns that still run, this share is fixed in a step. */
  private static final double PACE = 0.4;

  /** A trip is decided when one group runs this much of it. */
  private static final double DECIDED = 0.8;

  /** The first pull, in temperatures, and its growth in each round. */
  private static final double PULL = 0.3;

  private static final double GROWTH = 1.08;
  private static final int MOST_ROUNDS = 100;
  private static final int ROUNDS_FOR_REVIEW = 6;

  /** In temperatures. */
  private static final double NOISE = 0.5;

  private static final double INHERITANCE = 1;

  private final Relaxation relaxation;
  private final Part part;
  private final List<Supply> supplies;
  private final SplittableRandom random;
  private final List<BlockFlow.Path> paths = new ArrayList<>();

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

  public List<BlockFlow.Path> run() {
    for (Supply supply : supplies) {
      Arrays.setAll(
          supply.bias,
          trip -> supply.bias[trip] + NOISE * relaxation.temperature * random.nextGaussian());
    }
    if (relaxation.hasColumns()) {
      for (int round = 1; settle(round) && pullColumns(round); round++) {}
    }
    supplies.removeIf(ColumnSupply.class::isInstance);
    for (int round = 1;
        round < MOST_ROUNDS
            && supplies.size() > 1
            && settle(round)
            && pull(PULL * Math.pow(GROWTH, round));
        round++) {}
    decode();
    return paths;
  }

  private boolean settle(int round) {
    if (round % ROUNDS_FOR_REVIEW == 0) {
      relaxation.review();
    }
    for (int tries = 0; !relaxation.settle(4, round % 2 == 0 ? 1 : 0) && tries < 2; tries++) {
      relaxation.review();
    }
    return Arrays.stream(relaxation.prices).anyMatch(Double::isFinite);
  }

  /**
   * Makes the heaviest columns cheaper, fixes those that run whole, and says whether any are left.
   */
  private boolean pullColumns(int round) {
    record Choice(ColumnSupply supply, ColumnSupply.Column column) {}
    List<Choice> choices = new ArrayList<>();
    double running = 0;
    for (Supply supply : supplies) {
      if (supply instanceof ColumnSupply columns) {
        running += Arrays.stream(supply.running).sum();
        columns.active.stream()
            .filter(column -> column.flow > 1e-3)
            .forEach(column -> choices.add(new Choice(columns, column)));
      }
    }
    choices.sort(Comparator.comparingDouble(choice -> -choice.column.flow));
    boolean[] taken = new boolean[part.trips.length];
    double strength = Math.min(3, 1 * Math.pow(1.03, round));
    int pulled = 0;
    for (Choice choice : choices) {
      ColumnSupply.Column column = choice.column;
      if (choice.supply.free[column.member] > 0
          && pulled < Math.max(1, PACE * running)
          && Arrays.stream(column.trips).noneMatch(trip -> taken[trip])) {
        Arrays.stream(column.trips).forEach(trip -> taken[trip] = true);
        if (column.flow > 0.85 || round >= MOST_ROUNDS) {
          fix(choice.supply, column);
        } else {
          column.bias -= strength * relaxation.temperature;
          pulled++;
        }
      }
    }
    return running > 1 - DECIDED && !choices.isEmpty();
  }

  private void fix(Supply supply, ColumnSupply.Column column) {
    supply.free[column.member]--;
    Arrays.stream(column.trips).forEach(trip -> relaxation.prices[trip] = Double.NEGATIVE_INFINITY);
    Arrays.setAll(
        relaxation.shared.room,
        resource -> relaxation.shared.room[resource] - column.block.shared[resource]);
    paths.add(
        new BlockFlow.Path(column.block.type, Arrays.stream(column.block.trips).boxed().toList()));
  }

  /** Says whether any trip is still undecided. */
  private boolean pull(double strength) {
    boolean undecided = false;
    for (int trip = 0; trip < part.trips.length; trip++) {
      double all = 0;
      double most = 0;
      double squares = 0;
      for (Supply supply : supplies) {
        all += supply.runs[trip];
        most = Math.max(most, supply.runs[trip]);
        squares += supply.runs[trip] * supply.runs[trip];
      }
      undecided |= all > 1 - DECIDED && most < DECIDED * all;
      for (int index = 0; all > 0 && index < supplies.size(); index++) {
        Supply supply = supplies.get(index);
        double lead = supply.runs[trip] / all - squares / all / all;
        supply.bias[trip] -=
            relaxation.temperature
                * Math.min(strength, 3)
                * lead
                * (0.7 + 0.6 * random.nextDouble());
      }
    }
    return undecided;
  }

  private void decode() {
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
                  relaxation.penalty,
                  supply.meter);
        });
    Arrays.stream(flows).forEach(flow -> paths.addAll(flow.paths()));
  }
}
