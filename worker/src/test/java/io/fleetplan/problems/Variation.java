package io.fleetplan.problems;

import static io.fleetplan.problems.Draft.hundredths;

import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Draft.Line;
import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A change to a problem without pins: it adds a rule, or makes the vehicles differ. */
public enum Variation {
  /** Each vehicle by itself, with no count. */
  LISTED,
  /** Listed, and each vehicle has its own budget, 15% either way. */
  HOURS,
  /** As {@link #HOURS}, and each has its own costs, 5% either way. */
  AGED,
  /** The fleet is 30% larger, and each vehicle used costs. */
  FIXED,
  /** Lines ask for passengers, and dearer vehicles have more seats. */
  DEMAND,
  /** Each vehicle has a limit on its km. */
  RANGE,
  /** The fleet shares drivers and an allowance of CO2. */
  SHARED,
  /** Each line that a vehicle runs takes a time and a cost. */
  SETUP,
  /** A vehicle runs few lines. */
  LINES,
  /** Budgets are a tenth shorter, and a fifth may be added at a price. */
  OVERTIME,
  /** The longest day has a price. */
  EVEN,
  /** A vehicle that runs works 60 to 90% of its budget, but for a few. */
  MINTIME,
  /** All or most vehicles must run, and for 20 to 60% of their budgets. */
  MUSTRUN,
  /** A vehicle that runs takes a least amount in fares. */
  MINIMUM,
  /** The dearer types together supply a least number of hours and of crews. */
  QUOTA,
  /** Trips may be left out, at a price that makes it worth while for some. */
  UNSERVED,
  /** Some lines take more trips than they need, and gain by each. */
  RANGED,
  /** Some lines may not share a vehicle. */
  RIVALS,
  /** Some lines may have only a few vehicles. */
  FEWVEHICLES,
  /** A plan is in force that lacks some duties, and each change costs. It comes last in a name. */
  REPLAN;

  private static final double GROWTH = 1.02;
  private static final int MOST_GROWTH_STEPS = 200;

  /** Those that add a rule beyond time, trips and fixed costs. */
  public static List<Variation> rules() {
    return List.of(DEMAND, RANGE, SHARED, SETUP, LINES, OVERTIME, EVEN);
  }

  /** Those that add a floor, a range of trips, or a use by set-ups. */
  public static List<Variation> floors() {
    return List.of(MINTIME, MUSTRUN, MINIMUM, QUOTA, RANGED, RIVALS, FEWVEHICLES);
  }

  /** The name that {@link Problems#named} turns into the varied problem. */
  public static String problemName(String plainName, Variation... variations) {
    return Arrays.stream(variations)
        .map(each -> "+" + each)
        .collect(Collectors.joining("", plainName, ""));
  }

  /** The same vehicles in the same order, so that every plan keeps its cost. */
  public static Problem listed(Problem problem) {
    Draft draft = Draft.of(problem);
    draft.listVehicles();
    return draft.problem();
  }

  /**
   * Budgets and limits grow until a first-fit plan keeps them. Shared limits are its use, and the
   * variations from {@link #MINTIME} on are fitted around it.
   */
  static Plan apply(List<Variation> variations, Draft draft, NamedRandom random) {
    variations.forEach(variation -> variation.change(draft, random));
    FirstFit fit = new FirstFit(draft);
    for (int step = 0; !fit.servesAll(1); step++) {
      if (step == MOST_GROWTH_STEPS) {
        throw new IllegalArgumentException("No first-fit plan exists under " + variations);
      }
      grow(draft, !fit.servesAll(Double.POSITIVE_INFINITY));
    }
    if (variations.contains(MUSTRUN) || variations.contains(QUOTA)) {
      fit.spread();
    }
    draft.sharedLimits.replaceAll((resource, old) -> Math.ceil(fit.use(resource) * (1 - 1e-12)));
    Witness witness = new Witness(draft, fit.vehicles(), random);
    variations.forEach(variation -> variation.fitAround(witness, random));
    return witness.plan();
  }

  private static void grow(Draft draft, boolean lacksLines) {
    for (TypeDraft type : draft.types) {
      if (lacksLines) {
        type.maxLines = (int) Math.ceil(1.25 * type.maxLines);
      } else {
        type.availableTime = Math.ceil(GROWTH * type.availableTime);
        type.limits.replaceAll((resource, limit) -> Math.ceil(GROWTH * limit));
      }
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private void change(Draft draft, NamedRandom random) {
    switch (this) {
      case LISTED -> draft.listVehicles();
      case HOURS -> individualise(draft, random, 0);
      case AGED -> individualise(draft, random, 0.05);
      case FIXED -> draft.types.forEach(type -> addFixedCost(type, random));
      case DEMAND -> addDemand(draft, random);
      case RANGE -> addRange(draft, random);
      case SHARED -> addSharedLimits(draft, random);
      case SETUP -> addSetups(draft, random);
      case LINES -> {
        int most = 2 + (draft.lines.size() - 1) / draft.vehicles().size();
        draft.types.forEach(type -> type.maxLines = most);
      }
      case OVERTIME -> draft.types.forEach(type -> addOvertime(type, random));
      case EVEN ->
          draft.longestTimeCost =
              hundredths(0.3 * draft.vehicles().stream().mapToDouble(TypeDraft::costOfTime).sum());
      default -> {}
    }
  }

  private void fitAround(Witness witness, NamedRandom random) {
    switch (this) {
      case MINTIME -> witness.addMinTime(random.uniform(0.6, 0.9));
      case MUSTRUN -> witness.addMustRun();
      case MINIMUM -> witness.addMinimum();
      case QUOTA -> witness.addQuota();
      case UNSERVED -> witness.addUnservedCosts();
      case RANGED -> witness.addRanges();
      case RIVALS -> witness.addRivals();
      case FEWVEHICLES -> witness.addFewVehicles();
      case REPLAN -> witness.putInForce();
      default -> {}
    }
  }

  private static void individualise(Draft draft, NamedRandom random, double costSpread) {
    draft.listVehicles();
    for (TypeDraft type : draft.types) {
      type.availableTime = Math.rint(type.availableTime * random.uniform(0.85, 1.15));
      double wear = 1 + random.uniform(-costSpread, costSpread);
      type.rates.values().forEach(terms -> terms.cost = hundredths(wear * terms.cost));
    }
  }

  private static void addFixedCost(TypeDraft type, NamedRandom random) {
    type.fixedCost = Math.rint(type.availableTime * type.costOfTime() * random.uniform(0.3, 0.7));
    if (type.count == null) {
      type.availableTime = Math.ceil(1.3 * type.availableTime);
    } else {
      type.count = (int) Math.ceil(1.3 * type.count);
    }
  }

  /** A line keeps half of its trips as the least, and nearly fills all of them on average. */
  private static void addDemand(Draft draft, NamedRandom random) {
    double usual = draft.types.stream().mapToDouble(TypeDraft::costOfTime).average().orElseThrow();
    for (TypeDraft type : draft.types) {
      double seats = Math.ceil(70 * type.costOfTime() / usual * random.uniform(0.85, 1.2));
      type.rates.values().forEach(terms -> terms.capacity = seats);
    }
    List<TypeDraft> vehicles = draft.vehicles();
    for (int index = 0; index < draft.lines.size(); index++) {
      Integer key = index;
      double seats =
          vehicles.stream()
              .filter(type -> type.rates.containsKey(key))
              .mapToDouble(type -> type.rates.get(key).capacity)
              .average()
              .orElse(0);
      Line line = draft.lines.get(index);
      line.demand = Math.rint(seats * line.trips * random.uniform(0.8, 1));
      line.trips /= 2;
    }
  }

  private static void addRange(Draft draft, NamedRandom random) {
    int[] kmAnHour = RandomProblems.draw(draft.lines.size(), () -> random.between(12, 36));
    for (TypeDraft type : draft.types) {
      type.rates.forEach((line, t) -> t.uses.put("km", hundredths(t.time * kmAnHour[line] / 60)));
      type.limits.put("km", Math.ceil(type.availableTime * random.uniform(20, 28) / 60));
    }
  }

  private static void addSharedLimits(Draft draft, NamedRandom random) {
    for (TypeDraft type : draft.types) {
      type.uses.put("drivers", 1.0);
      double emission = random.uniform(0.1, 1);
      for (Terms terms : type.rates.values()) {
        terms.uses.put("co2", hundredths(terms.time * emission * random.uniform(0.8, 1.2)));
      }
    }
    List.of("drivers", "co2").forEach(resource -> draft.sharedLimits.put(resource, 0.0));
  }

  private static void addSetups(Draft draft, NamedRandom random) {
    int[] percent = RandomProblems.draw(draft.lines.size(), () -> random.between(10, 40));
    for (TypeDraft type : draft.types) {
      double usualTime = type.meanOf(terms -> terms.time);
      double costOfTime = type.costOfTime();
      type.rates.forEach(
          (line, terms) -> {
            terms.setupTime = Math.ceil(usualTime * percent[line] / 100);
            terms.setupCost = hundredths(terms.setupTime * costOfTime);
          });
    }
  }

  private static void addOvertime(TypeDraft type, NamedRandom random) {
    type.maxOvertime = Math.rint(0.2 * type.availableTime);
    type.availableTime = Math.rint(0.9 * type.availableTime);
    type.overtimeCost = Math.ceil(1000 * type.costOfTime() * random.uniform(0.1, 0.5)) / 1000;
  }
}
