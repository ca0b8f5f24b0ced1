package io.fleetplan.solver.timetable.relaxation;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.solver.timetable.blocks.BlockRules;
import io.fleetplan.solver.timetable.network.BlockFlow;
import io.fleetplan.solver.timetable.network.Part;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Gives away whole blocks of the groups with gauges, since no flow can keep their limits. Paths are
 * drawn by their odds and priced exactly, and the likeliest are fixed.
 */
final class Fixing {
  /** Of the vehicles with gauges that still run, this share is fixed in a round. */
  private static final double PACE = 0.18;

  /** A group of which fewer vehicles run is done. */
  private static final double FEWEST = 0.2;

  /** So many paths are drawn for each vehicle, with less noise than their odds have. */
  private static final int DRAWS = 12;

  private static final double NOISE = 0.4;

  /** Of its limit: the most that a drawn path keeps in hand, so that some keep it exactly. */
  private static final double CAUTION = 0.06;

  /** A group that runs less of a trip counts as running this much. */
  private static final double LEAST_RUNS = 1e-3;

  /** The block is null if the vehicle has no way home. */
  private record Choice(Supply supply, int member, @Nullable Block block, double doubt) {}

  final List<BlockFlow.Path> paths = new ArrayList<>();
  private final Relaxation relaxation;
  private final Part part;
  private final BlockRules rules;

  Fixing(Relaxation relaxation) {
    this.relaxation = relaxation;
    part = relaxation.part;
    rules = new BlockRules(part.timetable, relaxation.meter);
    rules.chooseAt(relaxation.shared.prices);
  }

  /** Says whether any vehicle with a gauge still ran. */
  boolean fixSome(SplittableRandom random) {
    relaxation.weigh();
    List<Choice> choices = new ArrayList<>();
    double running = 0;
    for (Supply supply : relaxation.supplies) {
      if (supply instanceof GaugedSupply gauged && supply.vehicles() > FEWEST) {
        running += supply.vehicles();
        int count = (int) (DRAWS * (1 + supply.vehicles()));
        supply
            .draw(count, gauged.limit, relaxation.temperature, NOISE, CAUTION, random)
            .forEach(draw -> choices.add(choice(supply, draw)));
      }
    }
    choices.sort(Comparator.comparingDouble(Choice::doubt));
    int most = paths.size() + (int) Math.max(1, PACE * running);
    // The least likely quarter would be fixed only for being out of the others' way.
    for (Choice choice : choices.subList(0, choices.size() - choices.size() / 4)) {
      Block block = choice.block;
      if (paths.size() < most
          && choice.supply.free[choice.member] > 0
          && (block == null || isOpen(block))) {
        choice.supply.free[choice.member]--;
        Optional.ofNullable(block).ifPresent(this::fix);
      }
    }
    return !choices.isEmpty();
  }

  /**
   * The doubt is for each of its trips: how unlikely the block is, and that this group runs them.
   */
  private Choice choice(Supply supply, Supply.Draw draw) {
    int[] trips = draw.trips().stream().mapToInt(trip -> part.trips[trip]).toArray();
    Block block = rules.trimmed(supply.group.types[draw.member()], trips, trips.length);
    if (block == null) {
      return new Choice(supply, draw.member(), null, Double.POSITIVE_INFINITY);
    }
    double cost = block.cost;
    for (int resource = 0; resource < block.shared.length; resource++) {
      cost += relaxation.shared.prices[resource] * block.shared[resource];
    }
    double doubt = supply.rent[draw.member()];
    for (int own : block.trips) {
      int trip = part.indexOf(own);
      cost += supply.bias[trip] - relaxation.prices[trip];
      doubt -= Math.log(Math.max(supply.runs[trip], LEAST_RUNS));
    }
    return new Choice(
        supply,
        draw.member(),
        block,
        (doubt + cost / relaxation.temperature) / (1 + block.trips.length));
  }

  private boolean isOpen(Block block) {
    return Arrays.stream(block.trips)
        .allMatch(trip -> Double.isFinite(relaxation.prices[part.indexOf(trip)]));
  }

  private void fix(Block block) {
    Arrays.stream(block.trips)
        .forEach(trip -> relaxation.prices[part.indexOf(trip)] = Double.NEGATIVE_INFINITY);
    double[] room = relaxation.shared.room;
    Arrays.setAll(room, resource -> room[resource] - block.shared[resource]);
    paths.add(new BlockFlow.Path(block.type, Arrays.stream(block.trips).boxed().toList()));
  }
}
