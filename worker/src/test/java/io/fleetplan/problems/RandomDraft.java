package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.problems.Draft.Line;
import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;

/** Draws rules around a hidden plan: some with slack, some with none, and some too tight for it. */
final class RandomDraft {
  private final Draft draft = new Draft();
  private final NamedRandom random;
  private final DoubleSupplier time;
  private final DoubleSupplier cost;
  private final List<String> slacks;
  private final Set<Feature> features;
  private final HiddenPlan plan;
  private final List<TypeDraft> vehicles;

  /** Trips by vehicle and line. */
  private final int[][] hidden;

  static Draft of(NamedRandom random, Set<Feature> features, int[] counts, int[] trips) {
    RandomDraft drawn = new RandomDraft(random, features, counts, trips);
    // Set-ups take time, and overtime is cut from the budgets.
    if (features.contains(Feature.SETUPS)) {
      drawn.addSetups();
    }
    drawn.fitBudgets();
    for (Feature feature : Feature.values()) {
      if (features.contains(feature)) {
        drawn.add(feature);
      }
    }
    return drawn.draft;
  }

  private RandomDraft(NamedRandom random, Set<Feature> features, int[] counts, int[] trips) {
    this.random = random;
    this.features = features;
    time = AwkwardNumbers.times(random);
    cost = AwkwardNumbers.costs(random);
    slacks =
        random.oneOf(
            List.of(
                List.of("1"),
                List.of("1", "1.1"),
                List.of("1", "1.3", "2"),
                List.of("1.5", "3"),
                List.of("0.95", "1", "1.1"),
                List.of("0.7", "0.9", "1")));
    Arrays.stream(trips).forEach(draft::addLine);
    double forbidden = random.oneOf(List.of(0.0, 0.0, 0.1, 0.3));
    for (int count : counts) {
      TypeDraft type = draft.addType(count == 1 && random.chance(0.8) ? null : count, 0);
      for (int line = 0; line < trips.length; line++) {
        if (!random.chance(counts.length == 1 ? 0 : forbidden)) {
          type.allow(line, time.getAsDouble(), cost.getAsDouble());
        }
      }
    }
    plan = new HiddenPlan(draft, random);
    vehicles = plan.vehicles;
    hidden = plan.trips;
  }

  private void add(Feature feature) {
    switch (feature) {
      case COUNTS, SETUPS -> {}
      case UNSERVED -> some(draft.lines).forEach(l -> l.unservedCost = 4 * cost.getAsDouble());
      case PINS -> draft.types.forEach(this::addPins);
      case FIXED_COSTS -> some(draft.types).forEach(type -> type.fixedCost = 8 * price());
      case CURRENT_TRIPS -> addCurrentTrips();
      case CURRENT_SCHEDULE -> addCurrentSchedule();
      case DEMAND -> some(draft.lines).forEach(this::addDemand);
      case LIMITS ->
          List.of("km", "fuel", "wear").subList(0, random.between(1, 3)).forEach(this::addLimit);
      case SHARED_LIMITS -> addSharedLimits();
      case MAX_LINES -> some(draft.types).forEach(this::addMaxLines);
      case OVERTIME -> some(draft.types).forEach(this::addOvertime);
      case LONGEST_TIME -> addLongestTimeCost();
      case SETUP_USES -> addRivals();
      case RANGES -> some(draft.lines).forEach(this::addRange);
      case MIN_TIME ->
          some(draft.types).forEach(type -> type.minTime = floorFor(plan.least(type, plan::load)));
      case MINIMUMS -> some(List.of("km", "fares")).forEach(this::addMinimum);
      case MUST_RUN ->
          some(draft.types)
              .forEach(
                  type ->
                      type.mustRun = plan.members(type).allMatch(plan::runs) || random.chance(0.3));
      case SHARED_MINIMUMS -> some(List.of("km", "drivers", "aid")).forEach(this::addSharedMinimum);
    }
  }

  private void addSetups() {
    for (TypeDraft type : draft.types) {
      for (Terms terms : some(List.copyOf(type.rates.values()))) {
        terms.setupTime = random.chance(0.7) ? time.getAsDouble() : 0;
        terms.setupCost = random.chance(0.7) ? price() : 0;
      }
    }
  }

  private void fitBudgets() {
    draft.types.forEach(type -> type.availableTime = withSlack(plan.greatest(type, plan::load)));
  }

  private void addPins(TypeDraft type) {
    double limited = random.oneOf(List.of(0.15, 0.4));
    type.rates.forEach(
        (line, terms) -> {
          int least = plan.members(type).map(vehicle -> hidden[vehicle][line]).min().orElse(1);
          int most = plan.members(type).map(vehicle -> hidden[vehicle][line]).max().orElse(1);
          if (random.chance(limited)) {
            terms.minTrips = random.between(0, least + (random.chance(0.1) ? 1 : 0));
          }
          if (random.chance(limited)) {
            terms.maxTrips = Math.max(terms.minTrips, most + random.oneOf(List.of(-1, 0, 0, 0, 1)));
          }
        });
  }

  private void addCurrentTrips() {
    int[][] trips = tripsInForce();
    for (int vehicle = 0; vehicle < trips.length; vehicle++) {
      int[] own = trips[vehicle];
      vehicles.get(vehicle).rates.forEach((line, terms) -> terms.currentTrips = own[line]);
    }
  }

  private void addCurrentSchedule() {
    draft.types.forEach(type -> type.rates.values().forEach(terms -> terms.currentTrips = 0));
    draft.currentSchedule =
        new Plan(Arrays.stream(tripsInForce()).map(Duty::of).toArray(Duty[]::new));
  }

  /** The hidden plan, or one that strays from it. Also sets the cost of a change. */
  private int[][] tripsInForce() {
    draft.changeCost = random.chance(0.85) ? price() : 0;
    double stray = random.oneOf(List.of(0.0, 0.0, 0.3));
    int[][] trips = new int[hidden.length][draft.lines.size()];
    for (int vehicle = 0; vehicle < trips.length; vehicle++) {
      for (int line : vehicles.get(vehicle).rates.keySet()) {
        int change = random.chance(stray) ? random.between(-1, 2) : 0;
        trips[vehicle][line] = Math.max(0, hidden[vehicle][line] + change);
      }
    }
    return trips;
  }

  private void addDemand(Line line) {
    int index = draft.lines.indexOf(line);
    DoubleSupplier capacity = AwkwardNumbers.capacities(random);
    BigDecimal carried = BigDecimal.ZERO;
    for (TypeDraft type : draft.types) {
      Terms terms = type.rates.get(index);
      if (terms != null) {
        terms.capacity = capacity.getAsDouble();
        terms.cost = Math.abs(terms.cost);
        int trips = plan.members(type).map(vehicle -> hidden[vehicle][index]).sum();
        carried = carried.add(Judge.product(trips, terms.capacity));
      }
    }
    line.demand = carried.divide(slack(), new MathContext(12)).doubleValue();
    if (!Collections.disjoint(features, Feature.floors()) && random.chance(0.4)) {
      // Then only the floors ask for all of the hidden trips.
      line.demand /= 4;
    }
    line.trips = random.oneOf(List.of(0, 0, line.trips / 2, line.trips));
    line.unservedCost = line.unservedCost == null ? null : Math.abs(line.unservedCost);
    if (random.chance(0.35)) {
      line.unservedDemandCost = priceOfAUnit(2, capacity.getAsDouble());
    }
  }

  private void addLimit(String resource) {
    addUses(resource);
    for (TypeDraft type : some(draft.types)) {
      type.limits.put(
          resource, withSlack(plan.greatest(type, vehicle -> plan.use(vehicle, resource))));
    }
  }

  /** Drivers count vehicles; km may be limited for each vehicle as well. */
  private void addSharedLimits() {
    for (String resource : some(List.of("drivers", "km"))) {
      if (resource.equals("drivers")) {
        draft.types.forEach(type -> type.uses.put(resource, random.chance(0.8) ? 1.0 : 2.0));
      } else if (draft.types.stream().noneMatch(type -> type.limits.containsKey(resource))) {
        addUses(resource);
      }
      draft.sharedLimits.put(resource, withSlack(plan.fleetUse(resource)));
    }
  }

  private void addUses(String resource) {
    DoubleSupplier amount = AwkwardNumbers.times(random);
    for (TypeDraft type : draft.types) {
      if (random.chance(0.25)) {
        type.uses.put(resource, amount.getAsDouble());
      }
      for (Terms terms : type.rates.values()) {
        if (random.chance(0.85)) {
          terms.uses.put(resource, amount.getAsDouble());
        }
        if (features.contains(Feature.SETUP_USES) && random.chance(0.4)) {
          terms.setupUses.put(resource, amount.getAsDouble());
        }
      }
    }
  }

  /** Only set-ups use this resource. */
  private void addRivals() {
    List<Line> rivals = some(draft.lines);
    for (TypeDraft type : draft.types) {
      type.rates.forEach(
          (line, terms) ->
              terms.setupUses.put("doors", rivals.contains(draft.lines.get(line)) ? 1.0 : 0));
    }
    for (TypeDraft type : some(draft.types)) {
      type.limits.put("doors", withSlack(plan.greatest(type, v -> plan.use(v, "doors"))));
    }
    if (random.chance(0.5)) {
      draft.sharedLimits.put("doors", withSlack(plan.fleetUse("doors")));
    }
  }

  /** With an end to its trips, a line with a demand may have negative costs too. */
  private void addRange(Line line) {
    int index = draft.lines.indexOf(line);
    line.trips = random.oneOf(List.of(0, line.trips / 2, line.trips));
    line.maxTrips =
        Math.max(line.trips, plan.served(index) + random.oneOf(List.of(-1, 0, 0, 0, 1, 1)));
    for (TypeDraft type : some(draft.types)) {
      if (type.rates.containsKey(index) && random.chance(0.5)) {
        type.rates.get(index).cost = 0 - price();
      }
    }
    if (line.unservedCost != null && random.chance(0.3)) {
      line.unservedCost = 0 - price();
    }
  }

  private void addMinimum(String resource) {
    supply(resource);
    for (TypeDraft type : some(draft.types)) {
      type.minimums.put(resource, floorFor(plan.least(type, v -> plan.use(v, resource))));
    }
  }

  private void addSharedMinimum(String resource) {
    supply(resource);
    draft.sharedMinimums.put(resource, floorFor(plan.fleetUse(resource)));
  }

  /** Unless a limit has done so. Some floors are reached only by vehicles, or only by set-ups. */
  private void supply(String resource) {
    if (draft.resourceNames().contains(resource)) {
      return;
    }
    DoubleSupplier amount = AwkwardNumbers.times(random);
    if (resource.equals("drivers") || random.chance(0.15)) {
      some(draft.types).forEach(type -> type.uses.put(resource, amount.getAsDouble()));
    } else if (features.contains(Feature.SETUP_USES) && random.chance(0.4)) {
      draft.types.forEach(
          type ->
              type.rates
                  .values()
                  .forEach(terms -> terms.setupUses.put(resource, amount.getAsDouble())));
    } else {
      addUses(resource);
    }
  }

  private void addMaxLines(TypeDraft type) {
    long most =
        plan.members(type)
            .mapToLong(vehicle -> Arrays.stream(hidden[vehicle]).filter(n -> n > 0).count())
            .max()
            .orElse(1);
    type.maxLines = (int) Math.max(0, most - random.oneOf(List.of(0, 0, 1)));
  }

  private void addOvertime(TypeDraft type) {
    BigDecimal whole = BigDecimal.valueOf(type.availableTime);
    BigDecimal extra = whole.multiply(new BigDecimal(random.oneOf(List.of("0.1", "0.5", "1"))));
    type.availableTime = whole.subtract(extra).doubleValue();
    type.maxOvertime = extra.doubleValue();
    type.overtimeCost = random.chance(0.9) ? priceOfAUnit(0.5, time.getAsDouble()) : 0;
  }

  /** With no other cost it asks for the least makespan. */
  private void addLongestTimeCost() {
    draft.longestTimeCost = priceOfAUnit(1, time.getAsDouble());
    if (random.chance(0.2)) {
      draft.longestTimeCost = 1;
      draft.types.forEach(type -> type.rates.values().forEach(terms -> terms.cost = 0));
    }
  }

  private double price() {
    return Math.abs(cost.getAsDouble());
  }

  /** Makes the amount worth about so many trips, in three digits or in all that a double has. */
  private double priceOfAUnit(double trips, double amount) {
    double price = trips * price() / (amount == 0 ? 1 : amount);
    return random.chance(0.2) ? price : new BigDecimal(price, new MathContext(3)).doubleValue();
  }

  /** All, or about half. */
  private <T> List<T> some(List<T> items) {
    double share = random.oneOf(List.of(0.5, 1.0));
    return items.stream().filter(item -> random.chance(share)).toList();
  }

  private BigDecimal slack() {
    return new BigDecimal(random.oneOf(slacks));
  }

  private double withSlack(BigDecimal amount) {
    return amount.multiply(slack()).doubleValue();
  }

  /** Slack lowers a floor. One that is met exactly keeps all its digits. */
  private double floorFor(BigDecimal amount) {
    return amount.divide(slack(), MathContext.DECIMAL128).doubleValue();
  }
}
