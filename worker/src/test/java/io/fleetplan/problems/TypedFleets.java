package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Draft.TypeDraft;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fleets as operators have them: some types with many vehicles each. The name
 * typed-300x40-t5-k8-p10-s1 has 300 vehicles on 40 lines, 5 types, about 8 trips a vehicle, 10%
 * spare time, and seed 1. The lines' trips are those of a hidden plan, so a plan exists.
 */
public final class TypedFleets {
  static final Pattern NAME =
      Pattern.compile(
          "typed-(?<vehicles>\\d+)x(?<lines>\\d+)-t(?<types>\\d+)-k(?<trips>\\d+)"
              + "-p(?<spare>\\d+(?:\\.\\d+)?)-s\\d+");

  private static final int TRIES_AT_A_FULL_DUTY = 12;

  private record Route(double minutes, double km, double position, int leastSize) {}

  private final NamedRandom random;
  private final Draft draft = new Draft();
  private final List<Route> routes = new ArrayList<>();
  private final List<Duty> hidden = new ArrayList<>();
  private final double spare;

  public static String name(
      int vehicles, int lines, int types, int tripsAVehicle, double sparePercent, int seed) {
    String spare = BigDecimal.valueOf(sparePercent).stripTrailingZeros().toPlainString();
    return "typed-"
        + vehicles
        + "x"
        + lines
        + "-t"
        + types
        + "-k"
        + tripsAVehicle
        + "-p"
        + spare
        + "-s"
        + seed;
  }

  TypedFleets(Matcher name) {
    random = new NamedRandom(name.group());
    spare = Double.parseDouble(name.group("spare")) / 100;
    int trips = Integer.parseInt(name.group("trips"));
    double usualMinutes = Math.max(60, 600.0 / trips);
    for (int line = 0; line < Integer.parseInt(name.group("lines")); line++) {
      double minutes = usualMinutes * random.uniform(0.4, 1.6);
      double km = minutes * random.uniform(0.25, 0.6);
      int leastSize = line == 0 ? 0 : random.oneOf(List.of(0, 0, 0, 1, 1, 2));
      routes.add(new Route(minutes, km, random.uniform(0, 1), leastSize));
      draft.addLine(0);
    }
    int vehicles = Integer.parseInt(name.group("vehicles"));
    for (int count : counts(vehicles, Integer.parseInt(name.group("types")))) {
      addType(count, trips * usualMinutes * random.uniform(0.8, 1.3));
    }
  }

  Problem problem() {
    return draft.problem();
  }

  Plan hiddenPlan() {
    return new Plan(hidden.toArray(Duty[]::new));
  }

  /** At least one of each type, and more of the earlier types. */
  private int[] counts(int vehicles, int types) {
    int[] counts = new int[Math.min(types, vehicles)];
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
      counts[vehicle < counts.length ? vehicle : skewed(counts.length)]++;
    }
    return counts;
  }

  /** Larger vehicles cost more, and a trip costs more far from the type's depot. */
  private void addType(int count, double workingTime) {
    int size = draft.types.isEmpty() ? 2 : random.between(0, 2);
    TypeDraft type = draft.addType(count, Math.ceil(workingTime * (1 + spare)));
    double slowness = random.uniform(0.9, 1.15);
    double costPerKm = random.uniform(0.5, 1) + 0.3 * size;
    double depot = random.uniform(0, 1);
    for (int line = 0; line < routes.size(); line++) {
      Route route = routes.get(line);
      if (size >= route.leastSize()) {
        double time = Math.rint(route.minutes() * slowness);
        double km = route.km() * (1 + 0.3 * Math.abs(depot - route.position()));
        type.allow(line, time, Draft.hundredths(km * costPerKm + 0.4 * time));
      }
    }
    int[] lines = type.rates.keySet().stream().mapToInt(line -> line).toArray();
    double[] times = type.rates.values().stream().mapToDouble(terms -> terms.time).toArray();
    for (int vehicle = 0; vehicle < count; vehicle++) {
      int[] trips = fullDuty(times, workingTime);
      Duty.Builder duty = new Duty.Builder();
      for (int index = 0; index < trips.length; index++) {
        draft.lines.get(lines[index]).trips += trips[index];
        duty.add(lines[index], trips[index]);
      }
      hidden.add(duty.build());
    }
  }

  /** Random trips, drawn again while they leave more of the working time than half the spare. */
  private int[] fullDuty(double[] times, double workingTime) {
    int[] fullest = new int[times.length];
    double leastRoom = workingTime;
    for (int attempt = 0; attempt < TRIES_AT_A_FULL_DUTY; attempt++) {
      int[] trips = new int[times.length];
      double room = workingTime;
      for (int next = nextTrip(times, room); next >= 0; next = nextTrip(times, room)) {
        trips[next]++;
        room -= times[next];
      }
      if (room < leastRoom) {
        leastRoom = room;
        fullest = trips;
      }
      if (room < Math.min(0.5, spare / 2) * workingTime) {
        break;
      }
    }
    return fullest;
  }

  /** A random trip if it fits, or else the longest that does; -1 if none does. */
  private int nextTrip(double[] times, double room) {
    int drawn = skewed(times.length);
    if (times[drawn] <= room) {
      return drawn;
    }
    int longest = -1;
    for (int index = 0; index < times.length; index++) {
      if (times[index] <= room && (longest < 0 || times[index] > times[longest])) {
        longest = index;
      }
    }
    return longest;
  }

  private int skewed(int count) {
    return (int) (count * StrictMath.pow(random.uniform(0, 1), 1.5));
  }
}
