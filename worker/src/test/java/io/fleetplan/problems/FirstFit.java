package io.fleetplan.problems;

import io.fleetplan.model.Duty;
import io.fleetplan.model.Plan;
import io.fleetplan.problems.Draft.Line;
import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A plan that shows a {@link Variation} to be feasible. It knows only the rules that those add. */
final class FirstFit {
  /** An exact fit must survive the rounding of sums. No amount here has that many digits. */
  private static final double MARGIN = 1 + 1e-12;

  private static final class Vehicle {
    final TypeDraft type;
    final Map<String, Double> used = new HashMap<>();
    Duty duty = Duty.IDLE;
    double time;

    Vehicle(TypeDraft type) {
      this.type = type;
    }

    int tripsThatFit(Terms terms) {
      if (duty.size() >= type.maxLines) {
        return 0;
      }
      double trips =
          (MARGIN * (type.availableTime + type.maxOvertime) - time - terms.setupTime) / terms.time;
      for (Map.Entry<String, Double> limit : type.limits.entrySet()) {
        double left = MARGIN * limit.getValue() - used.getOrDefault(limit.getKey(), 0.0);
        trips = Math.min(trips, left / terms.uses.getOrDefault(limit.getKey(), 0.0));
      }
      return (int) trips;
    }

    void run(int line, Terms terms, int trips) {
      if (duty.isIdle()) {
        used.putAll(type.uses);
      }
      duty = duty.plus(line, trips);
      time += terms.setupTime + trips * terms.time;
      terms.uses.forEach((resource, amount) -> used.merge(resource, trips * amount, Double::sum));
    }
  }

  private final Draft draft;
  private final List<Vehicle> vehicles;

  FirstFit(Draft draft) {
    this.draft = draft;
    vehicles = draft.vehicles().stream().map(Vehicle::new).toList();
  }

  /** Makes the plan: first the lines with the fewest vehicles, and of those the longest trips. */
  boolean servesAll() {
    List<List<Vehicle>> able = new ArrayList<>();
    draft.lines.forEach(line -> able.add(new ArrayList<>()));
    vehicles.forEach(each -> each.type.rates.keySet().forEach(line -> able.get(line).add(each)));
    return IntStream.range(0, able.size())
        .boxed()
        .filter(line -> !able.get(line).isEmpty())
        .sorted(
            Comparator.<Integer>comparingInt(line -> able.get(line).size())
                .thenComparingDouble(line -> -able.get(line).get(0).type.rates.get(line).time))
        .allMatch(line -> serve(line, able.get(line)));
  }

  Plan plan() {
    return new Plan(vehicles.stream().map(vehicle -> vehicle.duty).toArray(Duty[]::new));
  }

  double use(String resource) {
    return vehicles.stream().mapToDouble(each -> each.used.getOrDefault(resource, 0.0)).sum();
  }

  /** Takes the vehicles with the fewest other lines first, and of those the fastest. */
  private boolean serve(int index, List<Vehicle> able) {
    able.sort(
        Comparator.<Vehicle>comparingInt(vehicle -> vehicle.type.rates.size())
            .thenComparingDouble(vehicle -> vehicle.type.rates.get(index).time));
    Line line = draft.lines.get(index);
    int trips = line.trips;
    double demand = line.demand == null ? 0 : line.demand;
    for (Vehicle vehicle : able) {
      Terms terms = vehicle.type.rates.get(index);
      int wanted = demand > 0 ? Math.max(trips, (int) Math.ceil(demand / terms.capacity)) : trips;
      int count = Math.min(wanted, vehicle.tripsThatFit(terms));
      if (count > 0) {
        vehicle.run(index, terms, count);
        trips -= count;
        demand -= count * terms.capacity;
      }
    }
    return demand <= 0 && (trips <= 0 || line.unservedCost != null);
  }
}
