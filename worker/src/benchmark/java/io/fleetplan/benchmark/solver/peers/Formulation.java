package io.fleetplan.benchmark.solver.peers;

import static io.fleetplan.benchmark.solver.peers.IntegerModel.NO_LIMIT;
import static io.fleetplan.benchmark.solver.peers.PairCaps.hasFloors;
import static io.fleetplan.benchmark.solver.peers.PairCaps.mostTime;

import io.fleetplan.benchmark.solver.peers.IntegerModel.Column;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Row;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Term;
import io.fleetplan.model.Amounts;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.Plans;
import io.fleetplan.problems.Plans.Pair;
import io.fleetplan.problems.TypeFields;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A problem as an integer model. Its first columns are the pairs' trips x. Where a rule needs them,
 * a vehicle has a switch y for running at all, and a pair a switch z for running its line. Each
 * switch opens every row that it can, which tightens the relaxation.
 */
final class Formulation {
  /** Stands for a switch that no rule needs, and so is always on. */
  private static final int NONE = -1;

  private final Problem problem;
  private final List<Pair> pairs;
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<List<Term>> useByResource;
  private final int timeDecimals;
  private final boolean fleetHasFloors;
  private int longestTime = NONE;

  Formulation(Problem problem) {
    this.problem = problem;
    pairs = Plans.pairs(problem);
    PairCaps caps = new PairCaps(problem);
    useByResource = emptyLists(problem.resources().size());
    fleetHasFloors = caps.fleetHasFloors;
    timeDecimals =
        IntegerModel.decimals(
            DoubleStream.concat(
                problem.rates().stream()
                    .flatMapToDouble(r -> DoubleStream.of(r.time(), r.setupTime())),
                problem.types().stream().mapToDouble(VehicleType::availableTime)));
    List<List<Integer>> byLine = emptyLists(problem.lines().size());
    List<List<Integer>> byVehicle = emptyLists(problem.vehicleCount());
    double[] currentLoads = new double[byVehicle.size()];
    pairs.forEach(p -> currentLoads[p.vehicle()] += p.currentTrips() * p.rate().time());
    for (Pair pair : pairs) {
      Rate rate = pair.rate();
      int most = caps.mostTrips(pair);
      // The start is what is left of the plan in force, since peers drop one that breaks a budget.
      boolean holds = currentLoads[pair.vehicle()] <= mostTime(typeOf(pair)).doubleValue();
      int start = holds ? Math.min(most, pair.currentTrips()) : 0;
      int column = add(new Column(rate.minTrips(), most, rate.cost(), true, 0, rate.line(), start));
      byLine.get(rate.line()).add(column);
      byVehicle.get(pair.vehicle()).add(column);
    }
    if (problem.longestTimeCost() > 0) {
      double most =
          problem.types().stream().mapToDouble(t -> mostTime(t).doubleValue()).max().orElse(0);
      longestTime = add(Column.amount(most, problem.longestTimeCost(), timeDecimals));
    }
    for (int line = 0; line < byLine.size(); line++) {
      serve(problem.lines().get(line), byLine.get(line));
    }
    Iterator<List<Integer>> ownPairs = byVehicle.iterator();
    for (VehicleType type : problem.types()) {
      IntStream.range(0, type.size()).forEach(member -> addVehicle(type, ownPairs.next()));
    }
    keepSharedLimits();
    IntStream.range(0, pairs.size()).forEach(this::chargeForChange);
  }

  IntegerModel model() {
    return new IntegerModel(columns, rows);
  }

  /** The plan for these values by column; the columns that are missing are 0. */
  Plan plan(Map<Integer, Integer> values) {
    int[] trips = IntStream.range(0, pairs.size()).map(x -> values.getOrDefault(x, 0)).toArray();
    return Plans.of(problem.vehicleCount(), pairs, trips);
  }

  private void serve(Line line, List<Integer> own) {
    List<Term> trips = new ArrayList<>(own.stream().map(x -> new Term(x, 1)).toList());
    Double demand = line.demand();
    double most =
        line.maxTrips() != null ? line.maxTrips() : demand == null ? line.trips() : NO_LIMIT;
    if (line.unservedCost() != null) {
      int unserved = add(Column.count(line.trips(), line.unservedCost()));
      trips.add(new Term(unserved, 1));
      if (line.unservedCost() < 0 && most > line.trips()) {
        // A line gains by trips left out only if it has none to spare.
        int spares = add(Column.count(1, 0));
        atMost(with(trips, spares, line.trips() - most), line.trips(), NONE);
        atMost(List.of(new Term(unserved, 1), new Term(spares, line.trips())), line.trips(), NONE);
      }
    }
    rows.add(new Row(line.trips(), most, trips));
    if (demand != null) {
      List<Term> load = new ArrayList<>();
      own.forEach(x -> load.add(new Term(x, Math.min(demand, pairs.get(x).rate().capacity()))));
      if (line.unservedDemandCost() != null) {
        DoubleStream amounts = load.stream().mapToDouble(Term::weight);
        int decimals = IntegerModel.decimals(DoubleStream.concat(amounts, DoubleStream.of(demand)));
        load.add(new Term(add(Column.amount(demand, line.unservedDemandCost(), decimals)), 1));
      }
      rows.add(new Row(demand, NO_LIMIT, load));
    }
  }

  private void addVehicle(VehicleType type, List<Integer> own) {
    if (own.isEmpty() && !TypeFields.mustRun(type)) {
      return;
    }
    boolean paysToRun = type.fixedCost() > 0 || type.uses().size() > 0;
    int runs = paysToRun || hasFloors(type) ? add(Column.count(1, type.fixedCost())) : NONE;
    boolean fewLines = TypeFields.maxLines(type) < own.size();
    List<Term> time = new ArrayList<>();
    List<Term> lines = new ArrayList<>();
    List<List<Term>> use = emptyLists(useByResource.size());
    for (int x : own) {
      Rate rate = pairs.get(x).rate();
      time.add(new Term(x, rate.time()));
      int opener = runs;
      if (fewLines || rate.setupTime() > 0 || rate.setupCost() > 0 || rate.setupUses().size() > 0) {
        opener = add(Column.count(1, rate.setupCost()));
        time.add(new Term(opener, rate.setupTime()));
        lines.add(new Term(opener, 1));
        link(opener, runs);
        addUses(use, opener, rate.setupUses());
        if (hasFloors(type) || fleetHasFloors) {
          atLeast(List.of(new Term(x, 1)), 1, opener);
        }
      }
      link(x, opener);
      addUses(use, x, rate.uses());
    }
    IntStream.range(0, use.size())
        .forEach(index -> useByResource.get(index).addAll(use.get(index)));
    addUses(useByResource, runs, type.uses());
    if (fewLines) {
      atMost(lines, TypeFields.maxLines(type), runs);
    }
    keepBudget(type, time, runs);
    Amounts limits = TypeFields.limits(type);
    for (int index : byName(limits)) {
      atMost(use.get(limits.resource(index)), lessOwnUse(type, limits, index), runs);
    }
    if (runs != NONE && (hasFloors(type) || fleetHasFloors)) {
      atLeast(own.stream().map(x -> new Term(x, 1)).toList(), 1, runs);
      keepFloors(type, time, use, runs);
    }
  }

  private void keepFloors(VehicleType type, List<Term> time, List<List<Term>> use, int runs) {
    if (TypeFields.mustRun(type)) {
      rows.add(new Row(1, NO_LIMIT, List.of(new Term(runs, 1))));
    }
    atLeast(time, TypeFields.minTime(type), runs);
    Amounts minimums = TypeFields.minimums(type);
    for (int index : byName(minimums)) {
      atLeast(use.get(minimums.resource(index)), lessOwnUse(type, minimums, index), runs);
    }
  }

  private static double lessOwnUse(VehicleType type, Amounts amounts, int index) {
    BigDecimal once = BigDecimal.valueOf(type.uses().amountOf(amounts.resource(index)));
    return BigDecimal.valueOf(amounts.amount(index)).subtract(once).doubleValue();
  }

  private void keepBudget(VehicleType type, List<Term> time, int runs) {
    if (longestTime != NONE) {
      atMost(with(time, longestTime, -1), 0, NONE);
    }
    if (type.maxOvertime() == 0) {
      atMost(time, type.availableTime(), runs);
      return;
    }
    int overtime = add(Column.amount(type.maxOvertime(), type.overtimeCost(), timeDecimals));
    link(overtime, runs);
    atMost(with(time, overtime, -1), type.availableTime(), runs);
  }

  /** By name, so that the order in which a request names its resources changes no peer's run. */
  private void keepSharedLimits() {
    for (int resource : byName(IntStream.range(0, useByResource.size()), index -> index)) {
      Double limit = problem.resources().get(resource).sharedLimit();
      if (limit != null) {
        atMost(useByResource.get(resource), limit, NONE);
      }
      double least = problem.resources().get(resource).sharedMinimum();
      if (least > 0) {
        rows.add(new Row(least, NO_LIMIT, useByResource.get(resource)));
      }
    }
  }

  private List<Integer> byName(Amounts amounts) {
    return byName(IntStream.range(0, amounts.size()), amounts::resource);
  }

  private List<Integer> byName(IntStream indexes, IntUnaryOperator resource) {
    return indexes
        .boxed()
        .sorted(Comparator.comparing(i -> problem.resources().get(resource.applyAsInt(i)).name()))
        .toList();
  }

  private void chargeForChange(int x) {
    int current = pairs.get(x).currentTrips();
    if (current > 0 && problem.changeCost() > 0) {
      int dropped = add(Column.count(current, problem.changeCost()));
      rows.add(new Row(current, NO_LIMIT, List.of(new Term(x, 1), new Term(dropped, 1))));
    }
  }

  private static void addUses(List<List<Term>> byResource, int column, Amounts uses) {
    for (int index = 0; index < uses.size(); index++) {
      byResource.get(uses.resource(index)).add(new Term(column, uses.amount(index)));
    }
  }

  /** The column is 0 unless the switch is on. */
  private void link(int column, int opener) {
    if (opener != NONE) {
      atMost(List.of(new Term(column, 1)), columns.get(column).most(), opener);
    }
  }

  /** The row: sum of terms <= limit x opener. */
  private void atMost(List<Term> terms, double limit, int opener) {
    rows.add(
        opener == NONE
            ? new Row(-NO_LIMIT, limit, terms)
            : new Row(-NO_LIMIT, 0, with(terms, opener, -limit)));
  }

  /** The row: sum of terms >= floor x opener. */
  private void atLeast(List<Term> terms, double floor, int opener) {
    if (floor > 0) {
      rows.add(new Row(0, NO_LIMIT, with(terms, opener, -floor)));
    }
  }

  private static List<Term> with(List<Term> terms, int column, double weight) {
    return Stream.concat(terms.stream(), Stream.of(new Term(column, weight))).toList();
  }

  private VehicleType typeOf(Pair pair) {
    return problem.types().get(pair.rate().type());
  }

  private int add(Column column) {
    columns.add(column);
    return columns.size() - 1;
  }

  private static <T> List<List<T>> emptyLists(int count) {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }
}
