package io.fleetplan.planning.allocation;

import static io.fleetplan.text.Text.count;

import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.VehicleType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Proof by counting that a limit is too low: even if each line were run by whichever vehicle uses
 * least, these lines would need more than the limit allows their vehicles in all.
 */
record Deficit(Limit limit, List<Integer> lines, double needed, double allowed) {
  /**
   * One for each limit that counting shows to be too low.
   *
   * @param progress hears how many more rates have been read, and may throw to end the pass
   */
  static List<Deficit> all(Problem problem, List<Limit> limits, IntConsumer progress) {
    List<Deficit> deficits = new ArrayList<>();
    for (Limit limit : limits) {
      Deficit deficit = count(problem, limit);
      if (deficit.needed > EvidentReasons.LENIENCE * deficit.allowed) {
        deficits.add(deficit);
      }
      progress.accept(problem.rates().size());
    }
    return deficits;
  }

  private static Deficit count(Problem problem, Limit limit) {
    double[] needs = leastNeeds(problem, limit);
    List<Integer> lines =
        IntStream.range(0, needs.length).filter(line -> needs[line] > 0).boxed().toList();
    double allowed = limit.isShared ? limit.mostOfFleet() : 0;
    for (int index : typesAbleToRun(problem, lines)) {
      VehicleType type = problem.types().get(index);
      allowed += limit.isShared ? 0 : type.size() * limit.most(type);
    }
    return new Deficit(limit, lines, Arrays.stream(needs).sum(), allowed);
  }

  /** By line. A vehicle to which the limit does not apply takes nothing from it. */
  private static double[] leastNeeds(Problem problem, Limit limit) {
    RateTable rates = problem.rates();
    double[] perTrip = new double[problem.lines().size()];
    Arrays.fill(perTrip, Limit.NONE);
    double[] perUnit = perTrip.clone();
    double[] perSetup = perTrip.clone();
    int rate = 0;
    for (int index = 0; index < problem.types().size(); index++) {
      VehicleType type = problem.types().get(index);
      boolean applies = limit.isShared || limit.most(type) != Limit.NONE;
      for (int end = rates.firstOf(index + 1); rate < end; rate++) {
        if (type.size() > 0 && rates.value(Column.MAX_TRIPS, rate) > 0) {
          int line = rates.line(rate);
          double each = applies ? limit.perTrip(rate) : 0;
          double capacity = rates.value(Column.CAPACITY, rate);
          perTrip[line] = Math.min(perTrip[line], each);
          perUnit[line] = capacity > 0 ? Math.min(perUnit[line], each / capacity) : perUnit[line];
          perSetup[line] = Math.min(perSetup[line], applies ? limit.perSetup(rate) : 0);
        }
      }
    }
    double[] needs = new double[perTrip.length];
    for (int index = 0; index < needs.length; index++) {
      Problem.Line line = problem.lines().get(index);
      int trips = line.unservedCost() == null ? line.trips() : 0;
      double demand =
          line.demand() == null || line.unservedDemandCost() != null ? 0 : line.demand();
      if (trips > 0 || demand > 0) {
        double carrying = demand > 0 ? demand * perUnit[index] / EvidentReasons.LENIENCE : 0;
        needs[index] = perSetup[index] + Math.max(trips * perTrip[index], carrying);
      }
    }
    return needs;
  }

  /** The indexes of the types that have a vehicle which may run one of these lines. */
  static List<Integer> typesAbleToRun(Problem problem, List<Integer> lines) {
    BitSet wanted = new BitSet();
    lines.forEach(wanted::set);
    RateTable rates = problem.rates();
    List<Integer> able = new ArrayList<>();
    for (int type = 0; type < problem.types().size(); type++) {
      int end = problem.types().get(type).size() == 0 ? 0 : rates.firstOf(type + 1);
      for (int rate = rates.firstOf(type); rate < end; rate++) {
        if (wanted.get(rates.line(rate)) && rates.value(Column.MAX_TRIPS, rate) > 0) {
          able.add(type);
          break;
        }
      }
    }
    return able;
  }
}
