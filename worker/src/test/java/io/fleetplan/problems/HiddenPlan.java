package io.fleetplan.problems;

import io.fleetplan.problems.Draft.Terms;
import io.fleetplan.problems.Draft.TypeDraft;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The plan around which a {@link RandomDraft} draws its rules, measured in exact decimals. */
final class HiddenPlan {
  final List<TypeDraft> vehicles;

  /** By vehicle and line. */
  final int[][] trips;

  HiddenPlan(Draft draft, NamedRandom random) {
    vehicles = draft.vehicles();
    trips = new int[vehicles.size()][draft.lines.size()];
    for (int line = 0; line < draft.lines.size(); line++) {
      planLine(line, draft.lines.get(line).trips, random);
    }
  }

  /** Favours the vehicles that would finish first, so that budgets fitted to it are tight. */
  private void planLine(int line, int wanted, NamedRandom random) {
    List<Integer> able =
        IntStream.range(0, trips.length)
            .filter(v -> vehicles.get(v).rates.containsKey(line))
            .boxed()
            .toList();
    int remaining = able.isEmpty() ? 0 : wanted;
    while (remaining > 0) {
      int one = random.oneOf(able);
      int other = random.oneOf(able);
      int count = random.between(1, Math.max(1, remaining / able.size()));
      trips[finish(one, line) <= finish(other, line) ? one : other][line] += count;
      remaining -= count;
    }
  }

  private double finish(int vehicle, int line) {
    return load(vehicle).doubleValue() + 3 * vehicles.get(vehicle).rates.get(line).time;
  }

  IntStream members(TypeDraft type) {
    return IntStream.range(0, trips.length).filter(v -> vehicles.get(v).id.equals(type.id));
  }

  boolean runs(int vehicle) {
    return Arrays.stream(trips[vehicle]).sum() > 0;
  }

  int served(int line) {
    return Arrays.stream(trips).mapToInt(own -> own[line]).sum();
  }

  BigDecimal greatest(TypeDraft type, IntFunction<BigDecimal> measure) {
    return members(type).mapToObj(measure).reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  /** Among the type's vehicles that run; 1 if none does. */
  BigDecimal least(TypeDraft type, IntFunction<BigDecimal> measure) {
    return members(type)
        .filter(this::runs)
        .mapToObj(measure)
        .reduce(BigDecimal::min)
        .orElse(BigDecimal.ONE);
  }

  BigDecimal load(int vehicle) {
    return sum(vehicle, terms -> terms.time, terms -> terms.setupTime);
  }

  BigDecimal use(int vehicle, String resource) {
    double once = vehicles.get(vehicle).uses.getOrDefault(resource, 0.0);
    return sum(
            vehicle,
            terms -> terms.uses.getOrDefault(resource, 0.0),
            terms -> terms.setupUses.getOrDefault(resource, 0.0))
        .add(Judge.product(runs(vehicle) ? 1 : 0, once));
  }

  BigDecimal fleetUse(String resource) {
    return IntStream.range(0, trips.length)
        .mapToObj(vehicle -> use(vehicle, resource))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private BigDecimal sum(
      int vehicle, ToDoubleFunction<Terms> perTrip, ToDoubleFunction<Terms> perSetup) {
    BigDecimal sum = BigDecimal.ZERO;
    for (Map.Entry<Integer, Terms> rate : vehicles.get(vehicle).rates.entrySet()) {
      int count = trips[vehicle][rate.getKey()];
      sum = sum.add(Judge.product(count, perTrip.applyAsDouble(rate.getValue())));
      sum = sum.add(Judge.product(Math.min(1, count), perSetup.applyAsDouble(rate.getValue())));
    }
    return sum;
  }
}
