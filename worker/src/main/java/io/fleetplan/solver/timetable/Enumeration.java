package io.fleetplan.solver.timetable;

import io.fleetplan.model.timetable.Block;
import io.fleetplan.model.timetable.Timetable;
import io.fleetplan.solver.math.mip.BranchAndCut;
import io.fleetplan.solver.math.mip.Model;
import io.fleetplan.solver.math.mip.Programme;
import io.fleetplan.solver.math.simplex.Row;
import io.fleetplan.solver.search.Engine;
import io.fleetplan.solver.search.SearchState;
import io.fleetplan.solver.search.WorkMeter;
import io.fleetplan.solver.timetable.blocks.BlockRules;
import io.fleetplan.solver.timetable.blocks.Draft;
import io.fleetplan.solver.timetable.relaxation.Prices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The proof for a small timetable. It lists every block that a cheaper plan could have, by the
 * relaxation's prices, and lets branch and cut choose among them. If they are too many, it waits
 * for a narrower gap.
 */
final class Enumeration implements Engine, Model {
  private static final int MOST_TRIPS = 400;
  private static final int MOST_TYPES = 64;
  private static final int MOST_BLOCKS = 30_000;
  private static final long MOST_WORK = 150_000_000;
  private static final long STEP = 1_000_000;

  /** Of the prices' size: more than their sums can err by. */
  private static final double MARGIN = 1e-9;

  private final Timetable timetable;
  private final int trips;
  private final SearchState<Block[]> state;
  private final Supplier<Prices> priced;
  private final Consumer<Draft> offer;
  private final WorkMeter meter;
  private final BlockRules rules;
  private final List<Block> blocks = new ArrayList<>();
  private @Nullable BranchAndCut tree;
  private double failedGap = Double.NaN;
  private long endOfWork;

  Enumeration(
      Timetable timetable,
      SearchState<Block[]> state,
      Supplier<Prices> priced,
      Consumer<Draft> offer,
      WorkMeter meter) {
    this.timetable = timetable;
    this.state = state;
    this.priced = priced;
    this.offer = offer;
    this.meter = meter;
    trips = timetable.trips.length;
    rules = new BlockRules(timetable, meter);
  }

  @Override
  public void step() {
    if (tree != null) {
      tree.advance(STEP);
      state.raiseBoundOnBetterPlans(tree.bound());
    } else if (list(priced.get())) {
      tree = new BranchAndCut(this, state, meter);
    } else {
      failedGap = state.cost() - state.bound();
    }
  }

  @Override
  public long work() {
    return meter.spent();
  }

  @Override
  public boolean isFinished() {
    return trips > MOST_TRIPS
        || timetable.types.length > MOST_TYPES
        || (tree == null && state.cost() - state.bound() >= failedGap / 2);
  }

  /** A plan costs the bound at these prices, and what its blocks cost beyond their types' best. */
  private boolean list(Prices prices) {
    blocks.clear();
    endOfWork = meter.spent() + MOST_WORK;
    double[] price =
        IntStream.range(0, trips)
            .mapToDouble(
                trip -> Math.min(prices.ofTrips[trip], timetable.trips[trip].leftOutCost()))
            .toArray();
    double gap =
        state.cost()
            - timetable.sunkCost
            - Arrays.stream(price).sum()
            + MARGIN * (Arrays.stream(price).map(Math::abs).sum() + Math.abs(state.cost()));
    double[][] ahead = new double[timetable.types.length][trips + 1];
    double[] best = new double[ahead.length];
    for (int type = 0; type < ahead.length; type++) {
      // By trip, and first the start: the least reduced cost of going on, limits aside.
      for (int last = trips - 1; last >= -1; last--) {
        ahead[type][last + 1] = rules.link(type, last, -1);
        for (int next = last + 1; next < trips; next++) {
          ahead[type][last + 1] =
              Math.min(
                  ahead[type][last + 1], step(type, last, next, price) + ahead[type][next + 1]);
        }
        meter.spend(30L * trips);
      }
      best[type] = ahead[type][0];
      gap -= timetable.types[type].count() * best[type];
    }
    for (int type = 0; type < ahead.length; type++) {
      if (!extend(type, new int[trips], 0, gap + best[type], ahead[type], price)) {
        return false;
      }
    }
    return true;
  }

  private double step(int type, int last, int next, double[] price) {
    return rules.link(type, last, next) + timetable.cost(type, timetable.trips[next]) - price[next];
  }

  /** Says whether all the blocks that begin with this row have been listed. */
  private boolean extend(
      int type, int[] row, int size, double budget, double[] ahead, double[] price) {
    int last = size == 0 ? -1 : row[size - 1];
    boolean counts = size > 0 || timetable.types[type].start() != null;
    Block block =
        counts && !(rules.link(type, last, -1) > budget) ? rules.block(type, row, size) : null;
    if (block != null) {
      addRoutes(block, block.fromDepot.clone(), 0);
    }
    meter.spend(30L * (trips - last));
    for (int next = last + 1; next < trips && !isTooMuch(); next++) {
      double cost = step(type, last, next, price);
      row[size] = next;
      if (cost + ahead[next + 1] < Double.POSITIVE_INFINITY && !(cost + ahead[next + 1] > budget)) {
        extend(type, row, size + 1, budget - cost, ahead, price);
      }
    }
    return !isTooMuch();
  }

  private boolean isTooMuch() {
    return blocks.size() > MOST_BLOCKS || meter.spent() > endOfWork || rules.hasDroppedRoutes();
  }

  /** With shared limits, a dearer route may be the one that fits. */
  private void addRoutes(Block block, boolean[] fromDepot, int step) {
    if (timetable.sharedLimits.length == 0) {
      blocks.add(block);
    } else if (step < fromDepot.length && !isTooMuch()) {
      for (int choice = 0; choice < 2; choice++) {
        fromDepot[step] = choice == 0;
        addRoutes(block, fromDepot, step + 1);
      }
    } else {
      Optional.ofNullable(rules.routed(block, fromDepot)).ifPresent(blocks::add);
    }
  }

  /** Set partitioning: a column for each block, and one for leaving out each trip. */
  @Override
  public Programme programme() {
    int columns = blocks.size() + trips;
    double[] cost = new double[columns];
    double[] upper = new double[columns];
    Programme.Kind[] kinds = new Programme.Kind[columns];
    Arrays.fill(kinds, Programme.Kind.AMOUNT);
    Row.Builder[] ofTrips = Row.builders(trips);
    Row.Builder[] ofTypes = Row.builders(timetable.types.length);
    Row.Builder[] ofShared = Row.builders(timetable.sharedLimits.length);
    for (int column = 0; column < blocks.size(); column++) {
      Block block = blocks.get(column);
      cost[column] = block.cost;
      upper[column] = 1;
      ofTypes[block.type].add(column, 1);
      for (int trip : block.trips) {
        ofTrips[trip].add(column, 1);
      }
      for (int resource = 0; resource < ofShared.length; resource++) {
        ofShared[resource].add(column, block.shared[resource]);
      }
    }
    for (int trip = 0; trip < trips; trip++) {
      if (!timetable.trips[trip].mustRun()) {
        cost[blocks.size() + trip] = timetable.trips[trip].leftOutCost();
        upper[blocks.size() + trip] = 1;
      }
      ofTrips[trip].add(blocks.size() + trip, 1);
    }
    Programme programme =
        new Programme(cost, new double[columns], upper, kinds, timetable.sunkCost);
    Arrays.stream(ofTrips).forEach(row -> programme.add(row.between(1, 1)));
    for (int type = 0; type < ofTypes.length; type++) {
      programme.add(
          ofTypes[type].between(
              timetable.types[type].start() == null ? 0 : 1, timetable.types[type].count()));
    }
    for (int resource = 0; resource < ofShared.length; resource++) {
      programme.add(ofShared[resource].atMost(timetable.sharedLimits[resource]));
    }
    return programme;
  }

  @Override
  public void offer(IntToDoubleFunction value) {
    Block[] plan =
        Arrays.stream(timetable.typeOf)
            .mapToObj(type -> Draft.orStranded(rules, type, new int[0]))
            .toArray(Block[]::new);
    List<Block> chosen =
        IntStream.range(0, blocks.size())
            .filter(column -> value.applyAsDouble(column) > 0.5)
            .mapToObj(blocks::get)
            .toList();
    // Both are in the order of their types.
    for (int vehicle = 0, next = 0; vehicle < plan.length && next < chosen.size(); vehicle++) {
      plan[vehicle] =
          chosen.get(next).type == plan[vehicle].type ? chosen.get(next++) : plan[vehicle];
    }
    offer.accept(new Draft(timetable, plan));
  }

  @Override
  public int[] orbit(int column, double[] lower, double[] upper) {
    return new int[] {column};
  }
}
