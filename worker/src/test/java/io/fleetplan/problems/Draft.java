package io.fleetplan.problems;

import io.fleetplan.model.Amounts;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.Resource;
import io.fleetplan.model.Row;
import io.fleetplan.model.Row.Term;
import io.fleetplan.model.VehicleType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;

/** A problem that a generator can still change. The fields mean what the model's do. */
final class Draft {
  final List<Line> lines = new ArrayList<>();
  final List<TypeDraft> types = new ArrayList<>();
  final Map<String, Double> sharedLimits = new TreeMap<>();
  final Map<String, Double> sharedMinimums = new TreeMap<>();
  double changeCost;
  double longestTimeCost;
  Plan currentSchedule;

  static final class Line {
    String id;
    int trips;
    Double unservedCost;
    Double demand;
    Double unservedDemandCost;
    Integer maxTrips;
  }

  static final class TypeDraft {
    final Map<String, Double> uses = new TreeMap<>();
    final Map<String, Double> limits = new TreeMap<>();
    final Map<String, Double> minimums = new TreeMap<>();

    /** By the line's index. */
    final SortedMap<Integer, Terms> rates = new TreeMap<>();

    String id;
    Integer count;
    double availableTime;
    double fixedCost;
    int maxLines = TypeFields.ANY_LINES;
    double maxOvertime;
    double overtimeCost;
    double minTime;
    boolean mustRun;

    int size() {
      return count == null ? 1 : count;
    }

    double meanOf(ToDoubleFunction<Terms> measure) {
      return rates.values().stream().mapToDouble(measure).average().orElse(0);
    }

    /** What a unit of its time costs on an average trip. */
    double costOfTime() {
      double time = meanOf(terms -> terms.time);
      return time == 0 ? 0 : meanOf(terms -> Math.abs(terms.cost)) / time;
    }

    Terms allow(int line, double time, double cost) {
      Terms terms = new Terms();
      terms.time = time;
      terms.cost = cost;
      rates.put(line, terms);
      return terms;
    }

    TypeDraft copy(String newId, Integer newCount) {
      TypeDraft copy = new TypeDraft();
      copy.id = newId;
      copy.count = newCount;
      copy.availableTime = availableTime;
      copy.fixedCost = fixedCost;
      copy.maxLines = maxLines;
      copy.maxOvertime = maxOvertime;
      copy.overtimeCost = overtimeCost;
      copy.uses.putAll(uses);
      copy.limits.putAll(limits);
      copy.minimums.putAll(minimums);
      copy.minTime = minTime;
      copy.mustRun = mustRun;
      rates.forEach((line, terms) -> copy.rates.put(line, terms.copy()));
      return copy;
    }
  }

  static final class Terms {
    final Map<String, Double> uses = new TreeMap<>();
    final Map<String, Double> setupUses = new TreeMap<>();
    double time;
    double cost;
    int minTrips;
    int maxTrips = Rate.NO_CAP;
    int currentTrips;
    double capacity;
    double setupTime;
    double setupCost;

    private Terms copy() {
      Terms copy = new Terms();
      copy.time = time;
      copy.cost = cost;
      copy.minTrips = minTrips;
      copy.maxTrips = maxTrips;
      copy.currentTrips = currentTrips;
      copy.capacity = capacity;
      copy.setupTime = setupTime;
      copy.setupCost = setupCost;
      copy.setupUses.putAll(setupUses);
      copy.uses.putAll(uses);
      return copy;
    }
  }

  static Draft of(Problem problem) {
    Draft draft = new Draft();
    for (Problem.Line given : problem.lines()) {
      Line line = draft.lines.get(draft.addLine(given.trips()));
      line.unservedCost = given.unservedCost();
      line.demand = given.demand();
      line.unservedDemandCost = given.unservedDemandCost();
      line.maxTrips = given.maxTrips();
    }
    for (VehicleType given : problem.types()) {
      TypeDraft type = draft.addType(given.count(), given.availableTime());
      type.fixedCost = given.fixedCost();
      type.maxLines = TypeFields.maxLines(given);
      type.maxOvertime = given.maxOvertime();
      type.overtimeCost = given.overtimeCost();
      type.uses.putAll(Requests.byName(problem, given.uses()));
      type.limits.putAll(Requests.byName(problem, TypeFields.limits(given)));
      type.minimums.putAll(Requests.byName(problem, TypeFields.minimums(given)));
      type.minTime = TypeFields.minTime(given);
      type.mustRun = TypeFields.mustRun(given);
    }
    for (Rate given : problem.rates()) {
      Terms terms = draft.types.get(given.type()).allow(given.line(), given.time(), given.cost());
      terms.minTrips = given.minTrips();
      terms.maxTrips = given.maxTrips();
      terms.currentTrips = given.currentTrips();
      terms.capacity = given.capacity();
      terms.setupTime = given.setupTime();
      terms.setupCost = given.setupCost();
      terms.setupUses.putAll(Requests.byName(problem, given.setupUses()));
      terms.uses.putAll(Requests.byName(problem, given.uses()));
    }
    draft.sharedLimits.putAll(Requests.sharedLimits(problem));
    draft.sharedMinimums.putAll(Requests.sharedMinimums(problem));
    draft.changeCost = problem.changeCost();
    draft.longestTimeCost = problem.longestTimeCost();
    draft.currentSchedule = problem.currentSchedule();
    return draft;
  }

  /** Returns the new line's index. */
  int addLine(int trips) {
    Line line = new Line();
    line.id = "L" + (lines.size() + 1);
    line.trips = trips;
    lines.add(line);
    return lines.size() - 1;
  }

  TypeDraft addType(Integer count, double availableTime) {
    TypeDraft type = new TypeDraft();
    type.id = "V" + (types.size() + 1);
    type.count = count;
    type.availableTime = availableTime;
    types.add(type);
    return type;
  }

  /** Each vehicle's type. */
  List<TypeDraft> vehicles() {
    return types.stream().flatMap(type -> Collections.nCopies(type.size(), type).stream()).toList();
  }

  /** Makes each vehicle a type of its own. */
  void listVehicles() {
    List<TypeDraft> vehicles = vehicles();
    types.clear();
    vehicles.forEach(type -> types.add(type.copy("V" + (types.size() + 1), null)));
  }

  static double hundredths(double value) {
    return Math.rint(100 * value) / 100;
  }

  Problem problem() {
    List<String> names = resourceNames();
    List<VehicleType> fleet = new ArrayList<>();
    RateTable table = new RateTable(types.stream().mapToInt(type -> type.rates.size()).sum());
    for (TypeDraft type : types) {
      type.rates.forEach((line, terms) -> table.add(rate(fleet.size(), line, terms, names)));
      fleet.add(
          new VehicleType(
              type.id,
              type.count,
              0,
              type.availableTime,
              type.fixedCost,
              amounts(type.uses, names),
              limits(type, names),
              type.maxOvertime,
              type.overtimeCost));
    }
    return new Problem(
        lines.stream()
            .map(
                l ->
                    new Problem.Line(
                        l.id, l.trips, l.unservedCost, l.demand, l.unservedDemandCost, l.maxTrips))
            .toList(),
        fleet,
        table,
        names.stream()
            .map(
                name ->
                    new Resource(
                        name, sharedLimits.get(name), sharedMinimums.getOrDefault(name, 0.0)))
            .toList(),
        changeCost,
        longestTimeCost,
        currentSchedule);
  }

  private static List<Row> limits(TypeDraft type, List<String> names) {
    List<Row> rows = new ArrayList<>();
    type.limits.forEach(
        (name, most) -> rows.add(row("limits.", name, type, names).withCeiling(most)));
    type.minimums.forEach(
        (name, least) -> rows.add(row("minimums.", name, type, names).withFloor(least)));
    rows.add(new Row("minTime", type.minTime, Row.NO_CEILING, 0, Column.SETUP_TIME, Column.TIME));
    rows.add(Row.MUST_RUN.withFloor(type.mustRun ? 1 : 0));
    rows.removeIf(row -> row.floor() == 0 && row.ceiling() == Row.NO_CEILING);
    if (type.maxLines != TypeFields.ANY_LINES) {
      rows.add(new Row("maxLines", 0, type.maxLines, 0, Term.ONE, Term.ZERO));
    }
    return rows;
  }

  private static Row row(String field, String name, TypeDraft type, List<String> names) {
    return Row.ofResource(field + name, names.indexOf(name), type.uses.getOrDefault(name, 0.0));
  }

  List<String> resourceNames() {
    SortedSet<String> names = new TreeSet<>(sharedLimits.keySet());
    names.addAll(sharedMinimums.keySet());
    for (TypeDraft type : types) {
      names.addAll(type.uses.keySet());
      names.addAll(type.limits.keySet());
      names.addAll(type.minimums.keySet());
      type.rates.values().forEach(terms -> names.addAll(terms.setupUses.keySet()));
      type.rates.values().forEach(terms -> names.addAll(terms.uses.keySet()));
    }
    return List.copyOf(names);
  }

  private static Rate rate(int type, int line, Terms terms, List<String> names) {
    return new Rate(
        type,
        line,
        terms.time,
        terms.cost,
        terms.minTrips,
        terms.maxTrips,
        terms.currentTrips,
        terms.capacity,
        terms.setupTime,
        terms.setupCost,
        amounts(terms.uses, names),
        amounts(terms.setupUses, names));
  }

  private static Amounts amounts(Map<String, Double> byName, List<String> names) {
    if (byName.isEmpty()) {
      return Amounts.NONE;
    }
    Map<Integer, Double> byIndex = new HashMap<>();
    byName.forEach((name, amount) -> byIndex.put(Collections.binarySearch(names, name), amount));
    return Amounts.of(byIndex);
  }
}
