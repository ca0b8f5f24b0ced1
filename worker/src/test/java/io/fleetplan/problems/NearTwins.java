package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fleets whose vehicles differ in exactly one field. A solver that took them for identical would
 * give a wrong plan or a false proof.
 */
public final class NearTwins {
  /** Each field of a type or a rate, with the feature that gives it an effect. */
  public enum Field {
    AVAILABLE_TIME,
    FIXED_COST(Feature.FIXED_COSTS),
    VEHICLE_USES(Feature.SHARED_LIMITS),
    LIMITS(Feature.LIMITS),
    MAX_LINES(Feature.MAX_LINES),
    MAX_OVERTIME(Feature.OVERTIME),
    OVERTIME_COST(Feature.OVERTIME),
    CURRENT_SCHEDULE(Feature.CURRENT_SCHEDULE),
    MISSING_RATE,
    TIME,
    COST,
    MIN_TRIPS,
    MAX_TRIPS,
    CURRENT_TRIPS(Feature.CURRENT_TRIPS),
    CAPACITY(Feature.DEMAND),
    RATE_USES(Feature.LIMITS),
    SETUP_TIME(Feature.SETUPS),
    SETUP_COST(Feature.SETUPS),
    SETUP_USES(Feature.SETUP_USES),
    MIN_TIME(Feature.MIN_TIME),
    MINIMUMS(Feature.MINIMUMS),
    MUST_RUN(Feature.MUST_RUN);

    private final @Nullable Feature feature;

    Field() {
      this(null);
    }

    Field(@Nullable Feature feature) {
      this.feature = feature;
    }

    private Set<Feature> features() {
      return feature == null ? Set.of() : Set.of(feature);
    }

    /** Successive seeds take the fields in turn. */
    public static Field of(long seed, Set<Feature> allowed) {
      List<Field> fields =
          Arrays.stream(values()).filter(field -> allowed.containsAll(field.features())).toList();
      return fields.get(Math.floorMod(seed, fields.size()));
    }
  }

  private final NamedRandom random;
  private final Field field;
  private final Draft draft;

  /** Two or three vehicles, few enough for {@link BruteForce}. */
  public static Problem tiny(long seed, Set<Feature> allowed) {
    return new NearTwins(seed, allowed, true).withOneDifference();
  }

  /** Six to twenty vehicles in two groups. */
  public static Problem typed(long seed, Set<Feature> allowed) {
    return new NearTwins(seed, allowed, false).withOneDifference();
  }

  /** What {@link #tiny} is without its difference. */
  static Problem tinyAlike(long seed, Set<Feature> allowed) {
    return new NearTwins(seed, allowed, true).draft.problem();
  }

  private NearTwins(long seed, Set<Feature> allowed, boolean tiny) {
    random = new NamedRandom((tiny ? "twins-tiny-" : "twins-typed-") + seed);
    field = Field.of(seed, allowed);
    Set<Feature> features = MixedProblems.mix(random, allowed);
    features.remove(Feature.CURRENT_SCHEDULE);
    features.addAll(field.features());
    int vehicles = tiny ? random.between(2, 3) : random.between(6, 20);
    int[] trips =
        tiny
            ? MixedProblems.fewTrips(random, features, vehicles)
            : RandomProblems.draw(random.between(2, 5), () -> random.between(1, 2 * vehicles));
    draft = RandomDraft.of(random, features, new int[] {vehicles}, trips);
    if (draft.currentSchedule != null) {
      Duty[] alike = new Duty[vehicles];
      Arrays.fill(alike, draft.currentSchedule.duty(0));
      draft.currentSchedule = new Plan(alike);
    }
    TypeDraft first = draft.types.get(0);
    first.count = random.between(1, vehicles - 1);
    draft.types.add(first.copy("V2", vehicles - first.count));
    if (tiny && !features.contains(Feature.COUNTS)) {
      draft.listVehicles();
    }
  }

  private Problem withOneDifference() {
    TypeDraft type = random.oneOf(draft.types);
    List<Integer> lines =
        type.rates.keySet().stream()
            .filter(line -> field != Field.CAPACITY || draft.lines.get(line).demand != null)
            .toList();
    if (!lines.isEmpty()) {
      alter(type, random.oneOf(lines));
    }
    return draft.problem();
  }

  private void alter(TypeDraft type, int line) {
    Terms terms = type.rates.get(line);
    switch (field) {
      case AVAILABLE_TIME -> type.availableTime = other(type.availableTime);
      case FIXED_COST -> type.fixedCost = other(type.fixedCost);
      case VEHICLE_USES -> alterOne(type.uses, "drivers");
      case LIMITS -> alterOne(type.limits, "km");
      case MAX_LINES -> type.maxLines = other(Math.min(type.maxLines, type.rates.size()));
      case MAX_OVERTIME -> type.maxOvertime = other(type.maxOvertime);
      case OVERTIME_COST -> type.overtimeCost = other(type.overtimeCost);
      case CURRENT_SCHEDULE -> alterSchedule(line);
      case MISSING_RATE -> type.rates.remove(line);
      case TIME -> terms.time = other(terms.time);
      case COST -> terms.cost = other(terms.cost);
      case MIN_TRIPS -> terms.minTrips = Math.min(terms.maxTrips, other(terms.minTrips));
      case MAX_TRIPS ->
          terms.maxTrips = terms.minTrips + (terms.maxTrips == terms.minTrips ? 1 : 0);
      case CURRENT_TRIPS -> terms.currentTrips = other(terms.currentTrips);
      case CAPACITY -> terms.capacity = other(terms.capacity);
      case RATE_USES -> alterOne(terms.uses, "km");
      case SETUP_TIME -> terms.setupTime = other(terms.setupTime);
      case SETUP_COST -> terms.setupCost = other(terms.setupCost);
      case SETUP_USES -> alterOne(terms.setupUses, "doors");
      case MIN_TIME -> type.minTime = other(type.minTime);
      case MINIMUMS -> alterOne(type.minimums, "km");
      case MUST_RUN -> type.mustRun = !type.mustRun;
    }
  }

  private void alterSchedule(int line) {
    Duty[] duties = draft.currentSchedule.duties();
    int vehicle = random.between(0, duties.length - 1);
    int before = duties[vehicle].tripsOn(line);
    duties[vehicle] = duties[vehicle].plus(line, other(before) - before);
    draft.currentSchedule = new Plan(duties);
  }

  private void alterOne(Map<String, Double> amounts, String resource) {
    amounts.put(resource, other(amounts.getOrDefault(resource, 0.0)));
  }

  private double other(double amount) {
    return amount == 0 ? 1 : amount * random.oneOf(List.of(0.0, 0.5, 2.0));
  }

  private int other(int count) {
    return count == 0 || random.chance(0.5) ? count + 1 : count - 1;
  }
}
