package io.fleetplan.problems;

import io.fleetplan.model.Duty;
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

  /** One vehicle's part of the plan. */
  static final class Vehicle {
    final Map<String, Double> used = new HashMap<>();
    TypeDraft type;
    Duty duty = Duty.IDLE;
    double time;

    Vehicle(TypeDraft type) {
      this.type = type;
    }

    double use(String resource) {
      return used.getOrDefault(resource, 0.0);
    }

    private int tripsThatFit(Terms terms, double share) {
      double room = MARGIN * (type.availableTime + type.maxOvertime) - time - terms.setupTime;
      if (duty.size() >= type.maxLines || (room < terms.time && share < Double.POSITIVE_INFINITY)) {
        return 0;
      }
      if (share == Double.POSITIVE_INFINITY) {
        return Integer.MAX_VALUE;
      }
      double spared = (1 - share) * (type.availableTime + type.maxOvertime);
      double trips = Math.max(duty.isIdle() ? 1 : 0, (room - spared) / terms.time);
      for (Map.Entry<String, Double> limit : type.limits.entrySet()) {
        if (trips < 1) {
          return 0;
        }
        double left = MARGIN * limit.getValue() - use(limit.getKey());
        trips = Math.min(trips, left / terms.uses.getOrDefault(limit.getKey(), 0.0));
      }
      return (int) trips;
    }

    private void run(int line, Terms terms, int trips) {
      if (duty.isIdle()) {
        used.putAll(type.uses);
      }
      duty = duty.plus(line, trips);
      time += terms.setupTime + trips * terms.time;
      terms.uses.forEach((resource, amount) -> used.merge(resource, trips * amount, Double::sum));
    }
  }

  /** A type that may run a line, with the index of its first vehicle. */
  private record Choice(TypeDraft type, int first, Terms terms) {}

  private final Draft draft;
  private final List<List<Choice>> choices = new ArrayList<>();
  private final List<Integer> order;
  private List<Vehicle> vehicles = List.of();

  /**
   * First come the lines with the fewest vehicles, and of those the longest trips. Each takes the
   * vehicles with the fewest other lines first, and of those the fastest.
   */
  FirstFit(Draft draft) {
    this.draft = draft;
    draft.lines.forEach(line -> choices.add(new ArrayList<>()));
    int[] able = new int[choices.size()];
    int first = 0;
    for (TypeDraft type : draft.types.stream().filter(each -> each.size() > 0).toList()) {
      for (Map.Entry<Integer, Terms> rate : type.rates.entrySet()) {
        choices.get(rate.getKey()).add(new Choice(type, first, rate.getValue()));
        able[rate.getKey()] += type.size();
      }
      first += type.size();
    }
    order =
        IntStream.range(0, able.length)
            .boxed()
            .filter(line -> able[line] > 0)
            .sorted(
                Comparator.<Integer>comparingInt(line -> able[line])
                    .thenComparingDouble(line -> -choices.get(line).get(0).terms().time))
            .toList();
    Comparator<Choice> preference =
        Comparator.<Choice>comparingInt(choice -> choice.type().rates.size())
            .thenComparingDouble(choice -> choice.terms().time);
    choices.forEach(each -> each.sort(preference));
  }

  /**
   * Makes the plan afresh.
   *
   * @param share of a budget, which only a vehicle's first trip may pass; if it is infinite, only
   *     the number of lines is limited
   */
  boolean servesAll(double share) {
    vehicles = draft.vehicles().stream().map(Vehicle::new).toList();
    return order.stream().allMatch(line -> serve(line, share));
  }

  /** Makes a plan that gives work to nearly all vehicles. Whole budgets must serve all. */
  void spread() {
    double enough = 1;
    for (double step = 0.5; step > 0.02; step /= 2) {
      enough -= servesAll(enough - step) ? step : 0;
    }
    servesAll(enough);
  }

  List<Vehicle> vehicles() {
    return vehicles;
  }

  double use(String resource) {
    return vehicles.stream().mapToDouble(each -> each.use(resource)).sum();
  }

  private boolean serve(int index, double share) {
    Line line = draft.lines.get(index);
    int trips = line.trips;
    double demand = line.demand == null ? 0 : line.demand;
    for (Choice choice : choices.get(index)) {
      Terms terms = choice.terms();
      for (int member = 0; member < choice.type().size() && (trips > 0 || demand > 0); member++) {
        Vehicle vehicle = vehicles.get(choice.first() + member);
        int wanted = demand > 0 ? Math.max(trips, (int) Math.ceil(demand / terms.capacity)) : trips;
        int count = Math.min(wanted, vehicle.tripsThatFit(terms, share));
        if (count > 0) {
          vehicle.run(index, terms, count);
          trips -= count;
          demand -= count * terms.capacity;
        }
      }
    }
    return demand <= 0 && (trips <= 0 || line.unservedCost != null);
  }
}
