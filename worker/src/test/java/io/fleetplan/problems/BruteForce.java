package io.fleetplan.problems;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.Plans.Pair;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Tries every plan of a tiny problem that keeps the budgets, and takes the cheapest that the {@link
 * Judge} finds strictly valid.
 */
public final class BruteForce {
  private final Problem problem;
  private final List<Pair> pairs;
  private final int[][] pairsByLine;
  private final BigDecimal[] timeLeft;
  private final int[] trips;
  private double leastCost = Double.POSITIVE_INFINITY;
  private Plan cheapest;

  private BruteForce(Problem problem) {
    this.problem = problem;
    pairs = Plans.pairs(problem);
    trips = new int[pairs.size()];
    pairsByLine =
        IntStream.range(0, problem.lines().size())
            .mapToObj(
                line ->
                    IntStream.range(0, pairs.size())
                        .filter(pair -> pairs.get(pair).rate().line() == line)
                        .toArray())
            .toArray(int[][]::new);
    timeLeft = new BigDecimal[problem.vehicleCount()];
    for (Pair pair : pairs) {
      VehicleType type = problem.types().get(pair.rate().type());
      timeLeft[pair.vehicle()] =
          BigDecimal.valueOf(type.availableTime()).add(BigDecimal.valueOf(type.maxOvertime()));
    }
  }

  /** Empty if no plan exists. */
  public static Optional<Plan> cheapestPlan(Problem problem) {
    BruteForce search = new BruteForce(problem);
    search.startLine(0);
    return Optional.ofNullable(search.cheapest);
  }

  /** Empty if no plan exists. */
  public static OptionalDouble leastCost(Problem problem) {
    return cheapestPlan(problem).stream().mapToDouble(plan -> Judge.cost(problem, plan)).min();
  }

  private void startLine(int index) {
    if (index < pairsByLine.length) {
      Line line = problem.lines().get(index);
      share(index, 0, line.trips(), BigDecimal.valueOf(line.demand() == null ? 0 : line.demand()));
      return;
    }
    Plan plan = Plans.of(timeLeft.length, pairs, trips);
    Judge.Verdict verdict = Judge.verdict(problem, plan);
    if (verdict.strictlyValid() && verdict.cost() < leastCost) {
      leastCost = verdict.cost();
      cheapest = plan;
    }
  }

  private void share(int index, int place, int tripsLeft, BigDecimal demandLeft) {
    Line line = problem.lines().get(index);
    if (place == pairsByLine[index].length) {
      if ((tripsLeft <= 0 || line.unservedCost() != null)
          && (demandLeft.signum() <= 0 || line.unservedDemandCost() != null)) {
        startLine(index + 1);
      }
      return;
    }
    Pair pair = pairs.get(pairsByLine[index][place]);
    Rate rate = pair.rate();
    boolean mustTakeAll = place == pairsByLine[index].length - 1 && line.unservedCost() == null;
    boolean isEndless = line.demand() != null && line.maxTrips() == null;
    long most =
        isEndless
            ? mostUseful(pair, tripsLeft, demandLeft)
            : Judge.mostTrips(line) - line.trips() + tripsLeft;
    BigDecimal before = timeLeft[pair.vehicle()];
    int least = Math.max(rate.minTrips(), mustTakeAll ? tripsLeft : 0);
    for (int count = least; count <= rate.maxTrips(); count++) {
      trips[pairsByLine[index][place]] = Math.max(0, count - 1);
      if (count > most && !(isEndless && helpsToAFloor(pair, count == 1))) {
        break;
      }
      timeLeft[pair.vehicle()] = before.subtract(Judge.product(count, rate.time()));
      if (timeLeft[pair.vehicle()].signum() < 0) {
        break;
      }
      trips[pairsByLine[index][place]] = count;
      BigDecimal load = Judge.product(count, rate.capacity());
      share(index, place + 1, tripsLeft - count, demandLeft.subtract(load));
    }
    timeLeft[pair.vehicle()] = before;
    trips[pairsByLine[index][place]] = 0;
  }

  /** Whether one more trip adds to a sum that the trips so far may leave below its floor. */
  private boolean helpsToAFloor(Pair pair, boolean isFirst) {
    VehicleType type = problem.types().get(pair.rate().type());
    IntPredicate own = vehicle -> vehicle == pair.vehicle();
    Helping helps =
        (floor, among, once, perTrip) ->
            floor > 0
                && (perTrip.applyAsDouble(pair.rate()) > 0 || isFirst)
                && sum(among, once, perTrip) < floor * (1 + 1e-9);
    boolean helping =
        helps.test(TypeFields.mustRun(type) ? 0.5 : 0, own, rate -> 0, rate -> 1)
            || helps.test(TypeFields.minTime(type), own, Rate::setupTime, Rate::time);
    for (int index = 0; index < problem.resources().size() && !helping; index++) {
      int resource = index;
      ToDoubleFunction<Rate> once = rate -> rate.setupUses().amountOf(resource);
      ToDoubleFunction<Rate> each = rate -> rate.uses().amountOf(resource);
      helping =
          helps.test(TypeFields.minimums(type).amountOf(resource), own, once, each)
              || helps.test(
                  problem.resources().get(resource).sharedMinimum(), vehicle -> true, once, each);
    }
    return helping;
  }

  private interface Helping {
    boolean test(
        double floor,
        IntPredicate among,
        ToDoubleFunction<Rate> once,
        ToDoubleFunction<Rate> perTrip);
  }

  /** It leaves out the vehicles' own uses, which only makes the search try more. */
  private double sum(
      IntPredicate among, ToDoubleFunction<Rate> once, ToDoubleFunction<Rate> perTrip) {
    double sum = 0;
    for (int index = 0; index < trips.length; index++) {
      Pair pair = pairs.get(index);
      if (trips[index] > 0 && among.test(pair.vehicle())) {
        sum += once.applyAsDouble(pair.rate()) + trips[index] * perTrip.applyAsDouble(pair.rate());
      }
    }
    return sum;
  }

  /**
   * No cost on a line without an end is negative, so a trip that nothing asks for saves nothing.
   */
  private static int mostUseful(Pair pair, int tripsLeft, BigDecimal demandLeft) {
    Rate rate = pair.rate();
    int most = Math.max(tripsLeft, Math.max(rate.minTrips(), pair.currentTrips()));
    while (rate.capacity() > 0 && Judge.product(most, rate.capacity()).compareTo(demandLeft) < 0) {
      most++;
    }
    return most;
  }
}
