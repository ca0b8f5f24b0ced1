package io.fleetplan.solver.allocation.duties.pricing;

import io.fleetplan.model.Duty;
import io.fleetplan.solver.allocation.instance.DutyRules;
import io.fleetplan.solver.search.WorkMeter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds a type's most profitable duties, under every rule within one vehicle: a bounded knapsack
 * with several limits, set-ups and overtime. The linear relaxation picks a {@link Core}, a {@link
 * CompletionTable} bounds it, and a {@link DutySearch} follows the table.
 */
public final class Pricer {
  /** Profits this near, relative to their terms, count as equal. It also covers their rounding. */
  private static final double PRECISION = 1e-11;

  private static final long STEPS_FOR_A_FURTHER_DUTY = 400;
  private static final long WORK_FOR_STEP = 12;
  private static final long WORK_FOR_RATE = 12;

  /**
   * How hard to look.
   *
   * @param duties the most to return: the best, and then the best with each of other lines
   * @param width the most lines to try that lose against the linear relaxation
   * @param steps for each pass of the search for the best
   */
  public record Effort(int duties, int width, long steps) {
    /** The linear relaxation's bound alone. */
    public static final Effort NONE = new Effort(0, 0, 0);
  }

  /**
   * What was found above the floor.
   *
   * @param profit that of the best duty found, or the floor
   * @param bound no duty that is not idle brings more, whatever the effort was
   */
  public record Offer(List<Duty> duties, double profit, double bound) {}

  private final WorkMeter meter;
  private final CompletionTable table;

  public Pricer(int tableCells, WorkMeter meter) {
    this.meter = meter;
    table = new CompletionTable(tableCells, meter);
  }

  public Offer price(DutyRules type, Prices prices, double floor, Effort effort) {
    meter.spend(300 + WORK_FOR_RATE * type.rates.count);
    Items items = new Items(type, prices);
    double[] multipliers = LinearKnapsack.multipliers(items, meter);
    Core core = new Core(items, multipliers);
    double tolerance = PRECISION * core.size;
    if (core.ceiling <= floor || effort.duties() == 0) {
      return new Offer(List.of(), floor, core.ceiling + tolerance);
    }
    core.select(floor, effort.width());
    table.fill(items, core.order, multipliers);
    DutySearch search = new DutySearch(items, core.order, table, multipliers, tolerance);
    search.search(floor, effort.steps());
    double bound = Math.max(Math.max(search.bound, floor), core.outsideCeiling) + tolerance;
    List<Duty> duties = new ArrayList<>();
    double profit = floor;
    if (search.best != null && !search.best.isIdle()) {
      profit = search.bestProfit;
      duties.add(search.best);
      addFurther(search, core.order, floor, effort.duties(), duties);
    }
    meter.spend(WORK_FOR_STEP * search.steps + 60L * core.order.length);
    return new Offer(duties, profit, bound);
  }

  /** One duty moves the master little, so each promising line brings its own best. */
  private static void addFurther(
      DutySearch search, int[] order, double floor, int wanted, List<Duty> duties) {
    record Seed(int item, double promise) {}
    if (wanted == 1) {
      return;
    }
    List<Seed> seeds =
        Arrays.stream(order)
            .mapToObj(item -> new Seed(item, search.promise(item)))
            .filter(seed -> seed.promise() > floor)
            .sorted(Comparator.comparingDouble(seed -> -seed.promise()))
            .toList();
    for (int index = 0; index < seeds.size() && duties.size() < wanted; index++) {
      search.searchWith(seeds.get(index).item(), floor, STEPS_FOR_A_FURTHER_DUTY + order.length);
      Duty found = search.best;
      if (found != null && !duties.contains(found)) {
        duties.add(found);
      }
    }
  }
}
