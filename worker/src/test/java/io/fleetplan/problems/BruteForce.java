package io.fleetplan.problems;

import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Tries every plan of a tiny problem that keeps the budgets exactly. */
public final class BruteForce {
  private final Problem problem;
  private final int[][] ratesByLine;
  private final BigDecimal[] times;
  private final BigDecimal[] timeLeft;
  private final int[] trips;
  private final int[] unserved;
  private double leastCost = Double.POSITIVE_INFINITY;

  private BruteForce(Problem problem) {
    this.problem = problem;
    List<Rate> rates = problem.rates();
    trips = new int[rates.size()];
    unserved = new int[problem.lines().size()];
    ratesByLine =
        IntStream.range(0, unserved.length)
            .mapToObj(
                line ->
                    IntStream.range(0, rates.size())
                        .filter(rate -> rates.get(rate).line() == line)
                        .toArray())
            .toArray(int[][]::new);
    times = rates.stream().map(rate -> BigDecimal.valueOf(rate.time())).toArray(BigDecimal[]::new);
    timeLeft =
        problem.types().stream()
            .map(vehicle -> BigDecimal.valueOf(vehicle.availableTime()))
            .toArray(BigDecimal[]::new);
  }

  /** Empty if no plan exists. */
  public static OptionalDouble leastCost(Problem problem) {
    BruteForce search = new BruteForce(problem);
    search.startLine(0);
    return Double.isFinite(search.leastCost)
        ? OptionalDouble.of(search.leastCost)
        : OptionalDouble.empty();
  }

  private void startLine(int line) {
    if (line < unserved.length) {
      share(line, 0, problem.lines().get(line).trips());
    } else {
      leastCost = Math.min(leastCost, Judge.cost(problem, Plans.ofTripsByRate(problem, trips)));
    }
  }

  private void share(int line, int place, int remaining) {
    if (place == ratesByLine[line].length) {
      leaveOut(line, remaining);
      return;
    }
    int index = ratesByLine[line][place];
    Rate rate = problem.rates().get(index);
    boolean mustTakeAll =
        place == ratesByLine[line].length - 1 && problem.lines().get(line).unservedCost() == null;
    BigDecimal before = timeLeft[rate.type()];
    int least = Math.max(rate.minTrips(), mustTakeAll ? remaining : 0);
    for (int count = least; count <= Math.min(remaining, rate.maxTrips()); count++) {
      timeLeft[rate.type()] = before.subtract(times[index].multiply(BigDecimal.valueOf(count)));
      if (timeLeft[rate.type()].signum() < 0) {
        break;
      }
      trips[index] = count;
      share(line, place + 1, remaining - count);
    }
    timeLeft[rate.type()] = before;
  }

  private void leaveOut(int index, int count) {
    Line line = problem.lines().get(index);
    if (count == 0 || line.unservedCost() != null) {
      unserved[index] = count;
      startLine(index + 1);
    }
  }
}
