package io.fleetplan.problems;

import static io.fleetplan.problems.Draft.hundredths;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.problems.Draft.Line;
import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import io.fleetplan.problems.FirstFit.Vehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds rules to a draft that a given plan keeps, and that cheaper plans are likely to break. */
final class Witness {
  /** Leaves room for the other rules among a vehicle's 32 limits and minimums. */
  private static final int GROUPS_OF_RIVALS = 24;

  private static final int MOST_LINES_OF_FEW_VEHICLES = 200;

  /** Keeps a floor below a sum that was rounded upward. */
  private static final double MARGIN = 1 - 1e-12;

  private final Draft draft;
  private final NamedRandom random;
  private final List<Vehicle> vehicles;

  Witness(Draft draft, List<Vehicle> vehicles, NamedRandom random) {
    this.draft = draft;
    this.vehicles = new ArrayList<>(vehicles);
    this.random = random;
  }

  Plan plan() {
    return new Plan(vehicles.stream().map(vehicle -> vehicle.duty).toArray(Duty[]::new));
  }

  void addMinTime(double share) {
    addFloor(
        share,
        vehicle -> vehicle.time,
        (type, least) -> type.minTime = Math.max(type.minTime, least));
  }

  void addMustRun() {
    split(vehicle -> vehicle.duty.isIdle());
    vehicles.forEach(vehicle -> vehicle.type.mustRun = !vehicle.duty.isIdle());
    addMinTime(random.uniform(0.2, 0.6));
  }

  /** Some lines take much in fares for their time, and others little. */
  void addMinimum() {
    int[] percent = RandomProblems.draw(draft.lines.size(), () -> random.between(30, 170));
    for (TypeDraft type : draft.types) {
      type.rates.forEach(
          (line, t) -> t.uses.put("fares", hundredths(t.time * percent[line] / 100)));
    }
    addFloor(
        random.uniform(0.55, 0.85),
        vehicle -> tripsUse(vehicle, "fares"),
        (type, least) -> type.minimums.put("fares", least));
  }

  /** The dearer half of the types must supply some hours, and some crews. */
  void addQuota() {
    Map<TypeDraft, Double> price = new HashMap<>();
    draft.types.forEach(type -> price.put(type, type.costOfTime() + fixedCostOfTime(type)));
    List<TypeDraft> ranked = draft.types.stream().sorted(Comparator.comparing(price::get)).toList();
    for (TypeDraft type : ranked.subList(ranked.size() / 2, ranked.size())) {
      type.uses.put("crews", 1.0);
      type.rates.values().forEach(terms -> terms.uses.put("hours", terms.time));
    }
    double hours = vehicles.stream().mapToDouble(each -> tripsUse(each, "hours")).sum();
    long crews = running().filter(each -> each.type.uses.containsKey("crews")).count();
    draft.sharedMinimums.put("hours", Math.floor(MARGIN * hours * random.uniform(0.9, 1)));
    draft.sharedMinimums.put("crews", Math.floor((double) crews * random.uniform(0.8, 1)));
  }

  /** Lines earn on each trip, until they could earn back most of the least that trips cost. */
  void addRanges() {
    double[] cheapest = cheapestTrips();
    int[] served = new int[cheapest.length];
    double allowance = 0;
    for (Vehicle vehicle : vehicles) {
      for (int index = 0; index < vehicle.duty.size(); index++) {
        served[vehicle.duty.line(index)] += vehicle.duty.trips(index);
        allowance +=
            0.65 * vehicle.duty.trips(index) * Math.max(0, cheapest[vehicle.duty.line(index)]);
      }
    }
    double[] fares = new double[served.length];
    for (int index : shuffledLines()) {
      Line line = draft.lines.get(index);
      int least = Math.max(line.trips, served[index]);
      int most = least + 1 + (int) (least * random.uniform(0.2, 0.8));
      double fare = Math.max(0, cheapest[index]) * random.uniform(1.05, 1.6);
      double gain = fare * most - Math.max(0, cheapest[index]) * (most - least);
      if (gain <= allowance) {
        allowance -= gain;
        fares[index] = fare;
        line.maxTrips = most;
      }
    }
    for (TypeDraft type : draft.types) {
      type.rates.forEach((line, terms) -> terms.cost = hundredths(terms.cost - fares[line]));
    }
  }

  /** Groups of lines, of which no two may share a vehicle, though one type suits them best. */
  void addRivals() {
    List<BitSet> runners = runners();
    int[] favourite = favouriteTypes();
    List<Integer> free = shuffledLines();
    int size = Math.max(2, Math.min(free.size() / GROUPS_OF_RIVALS, vehicles.size() / 4));
    int groups = Math.min(GROUPS_OF_RIVALS, 1 + free.size() / 3);
    for (int number = 0; number < groups && !free.isEmpty(); number++) {
      int wanted = favourite[free.get(0)];
      List<Integer> group = new ArrayList<>();
      BitSet taken = new BitSet();
      for (int line :
          free.stream().sorted(Comparator.comparing(each -> favourite[each] != wanted)).toList()) {
        if (group.size() < size && !taken.intersects(runners.get(line))) {
          taken.or(runners.get(line));
          group.add(line);
        }
      }
      free.removeAll(group);
      String resource = "rivals" + number;
      if (group.size() > 1) {
        group.forEach(line -> countVisits(line, resource));
        draft.types.forEach(type -> type.limits.put(resource, 1.0));
      }
    }
  }

  /** Half of the lines, those with most trips, have no more vehicles than in the plan. */
  void addFewVehicles() {
    List<BitSet> runners = runners();
    List<Integer> lines = shuffledLines();
    lines.sort(Comparator.comparingInt(line -> -draft.lines.get(line).trips));
    for (int line :
        lines.subList(0, Math.min(MOST_LINES_OF_FEW_VEHICLES, (lines.size() + 1) / 2))) {
      countVisits(line, "visits" + line);
      draft.sharedLimits.put("visits" + line, Math.max(1.0, runners.get(line).cardinality()));
    }
  }

  void addUnservedCosts() {
    double[] cheapest = cheapestTrips();
    for (int line = 0; line < cheapest.length; line++) {
      draft.lines.get(line).unservedCost =
          hundredths(Math.max(0, cheapest[line]) * random.uniform(0.9, 3));
    }
  }

  /** The plan is in force, but for the duties of one vehicle in ten. */
  void putInForce() {
    draft.currentSchedule =
        new Plan(
            vehicles.stream()
                .map(each -> random.chance(0.1) ? Duty.IDLE : each.duty)
                .toArray(Duty[]::new));
    draft.changeCost =
        Math.max(
            0.01,
            hundredths(0.15 * Arrays.stream(cheapestTrips()).map(Math::abs).average().orElse(0)));
  }

  /** A share of the budget. Vehicles that fall short of it become a type with a lower floor. */
  private void addFloor(
      double share, ToDoubleFunction<Vehicle> amount, ObjDoubleConsumer<TypeDraft> setter) {
    split(
        each ->
            !each.duty.isIdle() && amount.applyAsDouble(each) < share * each.type.availableTime);
    Map<TypeDraft, Double> least = new HashMap<>();
    draft.types.forEach(type -> least.put(type, share * type.availableTime));
    running().forEach(each -> least.merge(each.type, amount.applyAsDouble(each), Math::min));
    draft.types.forEach(type -> setter.accept(type, Math.floor(MARGIN * least.get(type))));
  }

  /** Where only some vehicles of a type are exceptions, they become a type after all others. */
  private void split(Predicate<Vehicle> isException) {
    for (TypeDraft type : draft.types.stream().filter(each -> each.size() > 1).toList()) {
      List<Vehicle> exceptions =
          vehicles.stream().filter(each -> each.type.equals(type)).filter(isException).toList();
      if (!exceptions.isEmpty() && exceptions.size() < type.size()) {
        TypeDraft other = type.copy("V" + (draft.types.size() + 1), exceptions.size());
        type.count = type.size() - exceptions.size();
        draft.types.add(other);
        exceptions.forEach(each -> each.type = other);
        vehicles.removeAll(exceptions);
        vehicles.addAll(exceptions);
      }
    }
  }

  private void countVisits(int line, String resource) {
    for (TypeDraft type : draft.types) {
      if (type.rates.containsKey(line)) {
        type.rates.get(line).setupUses.put(resource, 1.0);
      }
    }
  }

  private Stream<Vehicle> running() {
    return vehicles.stream().filter(vehicle -> !vehicle.duty.isIdle());
  }

  /** By line, the vehicles that run it. */
  private List<BitSet> runners() {
    List<BitSet> runners = Stream.generate(BitSet::new).limit(draft.lines.size()).toList();
    for (int vehicle = 0; vehicle < vehicles.size(); vehicle++) {
      Duty duty = vehicles.get(vehicle).duty;
      for (int index = 0; index < duty.size(); index++) {
        runners.get(duty.line(index)).set(vehicle);
      }
    }
    return runners;
  }

  private int[] favouriteTypes() {
    double[] cheapest = cheapestTrips();
    int[] favourite = new int[cheapest.length];
    for (int index = 0; index < draft.types.size(); index++) {
      TypeDraft type = draft.types.get(index);
      for (Map.Entry<Integer, Terms> rate : type.rates.entrySet()) {
        if (fullCost(type, rate.getValue()) <= cheapest[rate.getKey()]) {
          favourite[rate.getKey()] = index;
        }
      }
    }
    return favourite;
  }

  /** By line; 0 for one that no vehicle may run. */
  private double[] cheapestTrips() {
    double[] cheapest = new double[draft.lines.size()];
    Arrays.fill(cheapest, Double.POSITIVE_INFINITY);
    for (TypeDraft type : draft.types) {
      type.rates.forEach(
          (line, terms) -> cheapest[line] = Math.min(cheapest[line], fullCost(type, terms)));
    }
    return Arrays.stream(cheapest).map(cost -> Double.isFinite(cost) ? cost : 0).toArray();
  }

  private List<Integer> shuffledLines() {
    List<Integer> lines = new ArrayList<>();
    for (int line = 0; line < draft.lines.size(); line++) {
      lines.add(random.between(0, line), line);
    }
    return lines;
  }

  private static double fullCost(TypeDraft type, Terms terms) {
    return terms.cost + terms.time * fixedCostOfTime(type);
  }

  private static double fixedCostOfTime(TypeDraft type) {
    return type.fixedCost / Math.max(1, type.availableTime);
  }

  private static double tripsUse(Vehicle vehicle, String resource) {
    Duty duty = vehicle.duty;
    return IntStream.range(0, duty.size())
        .mapToDouble(
            i ->
                duty.trips(i)
                    * vehicle.type.rates.get(duty.line(i)).uses.getOrDefault(resource, 0.0))
        .sum();
  }
}
