package io.fleetplan.benchmark.solver.peers;

import static io.fleetplan.benchmark.solver.peers.IntegerModel.NO_LIMIT;

import io.fleetplan.benchmark.solver.peers.IntegerModel.Column;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Row;
import io.fleetplan.benchmark.solver.peers.IntegerModel.Term;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Line;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.VehicleType;
import io.fleetplan.problems.Plans;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A problem as an integer model. Its first columns are the rates' trips, in the rates' order. */
final class Formulation {
  private final Problem problem;
  private final List<Column> columns = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  Formulation(Problem problem) {
    this.problem = problem;
    List<List<Term>> tripsByLine = emptyLists(problem.lines().size());
    List<List<Term>> timeByVehicle = emptyLists(problem.types().size());
    double[] currentLoads = new double[problem.types().size()];
    problem.rates().forEach(r -> currentLoads[r.type()] += r.currentTrips() * r.time());
    for (Rate rate : problem.rates()) {
      int most = mostTrips(rate);
      // The start is what is left of the plan in force, since peers drop one that breaks a budget.
      boolean holds = currentLoads[rate.type()] <= budget(rate);
      int start = holds ? Math.min(most, rate.currentTrips()) : 0;
      int column = add(new Column(rate.minTrips(), most, rate.cost(), rate.line(), start));
      tripsByLine.get(rate.line()).add(new Term(column, 1));
      timeByVehicle.get(rate.type()).add(new Term(column, rate.time()));
    }
    for (int line = 0; line < tripsByLine.size(); line++) {
      serve(problem.lines().get(line), tripsByLine.get(line));
    }
    for (int vehicle = 0; vehicle < timeByVehicle.size(); vehicle++) {
      keepBudget(problem.types().get(vehicle), timeByVehicle.get(vehicle));
    }
    for (int rate = 0; rate < problem.rates().size(); rate++) {
      chargeForChange(rate);
    }
  }

  IntegerModel model() {
    return new IntegerModel(columns, rows);
  }

  /** The plan for these values by column; the columns that are missing are 0. */
  Plan plan(Map<Integer, Integer> values) {
    int[] trips = new int[problem.rates().size()];
    values.forEach(
        (column, value) -> {
          if (column < trips.length) {
            trips[column] = value;
          }
        });
    return Plans.ofTripsByRate(problem, trips);
  }

  private int mostTrips(Rate rate) {
    int most = Math.min(rate.maxTrips(), problem.lines().get(rate.line()).trips());
    if (rate.time() == 0) {
      return most;
    }
    BigDecimal fitting =
        BigDecimal.valueOf(budget(rate)).divideToIntegralValue(BigDecimal.valueOf(rate.time()));
    return fitting.min(BigDecimal.valueOf(most)).intValueExact();
  }

  private double budget(Rate rate) {
    return problem.types().get(rate.type()).availableTime();
  }

  private void serve(Line line, List<Term> trips) {
    if (line.unservedCost() != null) {
      trips.add(new Term(addCharge(line.trips(), line.unservedCost()), 1));
    }
    rows.add(new Row(line.trips(), line.trips(), trips));
  }

  /** Use of a vehicle opens both its budget and each of its pairs, which tightens the bound. */
  private void keepBudget(VehicleType vehicle, List<Term> time) {
    if (vehicle.fixedCost() == 0) {
      rows.add(new Row(-NO_LIMIT, vehicle.availableTime(), time));
      return;
    }
    int used = addCharge(1, vehicle.fixedCost());
    for (Term pair : time) {
      Term opened = new Term(used, -columns.get(pair.column()).most());
      rows.add(new Row(-NO_LIMIT, 0, List.of(new Term(pair.column(), 1), opened)));
    }
    time.add(new Term(used, -vehicle.availableTime()));
    rows.add(new Row(-NO_LIMIT, 0, time));
  }

  private void chargeForChange(int rate) {
    int current = problem.rates().get(rate).currentTrips();
    if (current > 0 && problem.changeCost() > 0) {
      int dropped = addCharge(current, problem.changeCost());
      rows.add(new Row(current, NO_LIMIT, List.of(new Term(rate, 1), new Term(dropped, 1))));
    }
  }

  private int addCharge(int most, double cost) {
    return add(new Column(0, most, cost, Column.NO_LINE, 0));
  }

  private int add(Column column) {
    columns.add(column);
    return columns.size() - 1;
  }

  private static List<List<Term>> emptyLists(int count) {
    return Stream.<List<Term>>generate(ArrayList::new).limit(count).toList();
  }
}
