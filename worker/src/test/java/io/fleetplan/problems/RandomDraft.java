package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.problems.Draft.Line;
import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Draws rules around a hidden plan: some with slack, some with none, and some too tight for it. */
final class RandomDraft {
  private final Draft draft = new Draft();
  private final NamedRandom random;
  private final DoubleSupplier time;
  private final DoubleSupplier cost;
  private final List<String> slacks;
  private final List<TypeDraft> vehicles;

  /** Trips by vehicle and line. */
  private final int[][] hidden;

  static Draft of(NamedRandom random, Set<Feature> features, int[] counts, int[] trips) {
    RandomDraft drawn = new RandomDraft(random, counts, trips);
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

  private RandomDraft(NamedRandom random, int[] counts, int[] trips) {
    this.random = random;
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
    vehicles = draft.vehicles();
    hidden = new int[vehicles.size()][trips.length];
    IntStream.range(0, trips.length).forEach(this::planLine);
  }

  /** Favours the vehicles that would finish first, so that budgets fitted to it are tight. */
  private void planLine(int line) {
    List<Integer> able =
        IntStream.range(0, hidden.length).filter(v -> terms(v, line) != null).boxed().toList();
    int remaining = able.isEmpty() ? 0 : draft.lines.get(line).trips;
    while (remaining > 0) {
      int one = random.oneOf(able);
      int other = random.oneOf(able);
      int count = random.between(1, Math.max(1, remaining / able.size()));
      hidden[finish(one, line) <= finish(other, line) ? one : other][line] += count;
      remaining -= count;
    }
  }

  private double finish(int vehicle, int line) {
    return load(vehicle).doubleValue() + 3 * terms(vehicle, line).time;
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
    draft.types.forEach(type -> type.availableTime = withSlack(greatest(type, this::load)));
  }

  private void addPins(TypeDraft type) {
    double limited = random.oneOf(List.of(0.15, 0.4));
    type.rates.forEach(
        (line, terms) -> {
          int least = members(type).map(vehicle -> hidden[vehicle][line]).min().orElse(1);
          int most = members(type).map(vehicle -> hidden[vehicle][line]).max().orElse(1);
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
        int trips = members(type).map(vehicle -> hidden[vehicle][index]).sum();
        carried = carried.add(Judge.product(trips, terms.capacity));
      }
    }
    line.demand = carried.divide(slack(), new MathContext(12)).doubleValue();
    line.trips = random.oneOf(List.of(0, 0, line.trips / 2, line.trips));
    line.unservedCost = line.unservedCost == null ? null : Math.abs(line.unservedCost);
    if (random.chance(0.35)) {
      line.unservedDemandCost = priceOfAUnit(2, capacity.getAsDouble());
    }
  }

  private void addLimit(String resource) {
    addUses(resource);
    for (TypeDraft type : some(draft.types)) {
      type.limits.put(resource, withSlack(greatest(type, vehicle -> use(vehicle, resource))));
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
      BigDecimal used =
          IntStream.range(0, hidden.length)
              .mapToObj(vehicle -> use(vehicle, resource))
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      draft.sharedLimits.put(resource, withSlack(used));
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
      }
    }
  }

  private void addMaxLines(TypeDraft type) {
    long most =
        members(type)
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

  private BigDecimal greatest(TypeDraft type, IntFunction<BigDecimal> measure) {
    return members(type).mapToObj(measure).reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  private IntStream members(TypeDraft type) {
    return IntStream.range(0, hidden.length).filter(v -> vehicles.get(v).id.equals(type.id));
  }

  private Terms terms(int vehicle, int line) {
    return vehicles.get(vehicle).rates.get(line);
  }

  private BigDecimal load(int vehicle) {
    BigDecimal load = BigDecimal.ZERO;
    for (Map.Entry<Integer, Terms> rate : vehicles.get(vehicle).rates.entrySet()) {
      int trips = hidden[vehicle][rate.getKey()];
      load = load.add(Judge.product(trips, rate.getValue().time));
      load = load.add(Judge.product(Math.min(1, trips), rate.getValue().setupTime));
    }
    return load;
  }

  private BigDecimal use(int vehicle, String resource) {
    TypeDraft type = vehicles.get(vehicle);
    int runs = Math.min(1, Arrays.stream(hidden[vehicle]).sum());
    BigDecimal use = Judge.product(runs, type.uses.getOrDefault(resource, 0.0));
    for (Map.Entry<Integer, Terms> rate : type.rates.entrySet()) {
      double each = rate.getValue().uses.getOrDefault(resource, 0.0);
      use = use.add(Judge.product(hidden[vehicle][rate.getKey()], each));
    }
    return use;
  }
}
