package io.fleetplan.planning.allocation;

import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.model.Amounts;
import io.fleetplan.model.Plan;
import io.fleetplan.model.Problem;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.RateTable.Column;
import io.fleetplan.model.Resource;
import io.fleetplan.model.Row;
import io.fleetplan.model.Row.Term;
import io.fleetplan.model.VehicleType;
import io.fleetplan.planning.rules.Faults;
import io.fleetplan.text.Numbers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;

/**
 * Turns a valid request into the solver's problem. Each entry of its vehicles becomes a type, which
 * {@link Exceptions} may split.
 */
public final class ProblemBuilder {
  private final List<Problem.Line> lines = new ArrayList<>();
  private final List<Resource> resources = new ArrayList<>();
  private final Map<String, Integer> lineIndexes = new HashMap<>();
  private final Map<String, Integer> resourceIndexes = new HashMap<>();

  private ProblemBuilder() {}

  public static Problem build(PlanningRequest request) {
    return build(request, rates -> {});
  }

  static Problem build(PlanningRequest request, IntConsumer progress) {
    ProblemBuilder builder = new ProblemBuilder();
    for (Line line : request.getLines()) {
      builder.addLine(line);
    }
    builder.addResources(request, progress);
    List<VehicleType> types = new ArrayList<>();
    for (Vehicle vehicle : request.getVehicles()) {
      types.add(builder.type(vehicle));
    }
    RateTable rates =
        builder.rates(
            request.getVehicles(),
            request.getLines().stream().mapToDouble(Line::getDistance).toArray(),
            progress);
    Plan inForce = Schedules.planOf(request.getCurrentSchedule(), builder.lines, types, rates);
    return Exceptions.apply(
        request,
        new Problem(
            builder.lines,
            types,
            rates,
            builder.resources,
            request.getChangeCost(),
            request.getLongestTimeCost(),
            inForce),
        progress);
  }

  private void addLine(Line line) {
    lineIndexes.put(line.getId(), lines.size());
    Double demand = line.getDemand();
    lines.add(
        new Problem.Line(
            line.getId(),
            line.getTrips(),
            line.getUnservedCost(),
            demand,
            demand == null ? null : line.getUnservedDemandCost(),
            line.getMaxTrips()));
  }

  /** Only those that have a minimum, or are both limited and used, concern the search. */
  private void addResources(PlanningRequest request, IntConsumer progress) {
    Set<String> limited = new TreeSet<>(request.getSharedLimits().keySet());
    Set<String> wanted = new HashSet<>(request.getSharedMinimums().keySet());
    for (Vehicle vehicle : request.getVehicles()) {
      limited.addAll(vehicle.getLimits().keySet());
      wanted.addAll(vehicle.getMinimums().keySet());
    }
    Set<String> used = new HashSet<>();
    for (Vehicle vehicle : request.getVehicles()) {
      if (used.containsAll(limited)) {
        break;
      }
      used.addAll(vehicle.getUses().keySet());
      used.addAll(vehicle.getUsesPerDistance().keySet());
      for (Rate rate : vehicle.getRates().values()) {
        used.addAll(rate.getUses().keySet());
        used.addAll(rate.getSetupUses().keySet());
      }
      progress.accept(vehicle.getRates().size());
    }
    limited.retainAll(used);
    limited.addAll(wanted);
    for (String name : limited) {
      Double shared = request.getSharedLimits().get(name);
      resourceIndexes.put(name, resources.size());
      resources.add(
          new Resource(
              name,
              shared == null ? null : Math.min(shared, Faults.AMPLE),
              request.getSharedMinimums().getOrDefault(name, 0.0)));
    }
  }

  private VehicleType type(Vehicle vehicle) {
    Amounts uses = amounts(vehicle.getUses());
    return new VehicleType(
        vehicle.getId(),
        vehicle.getCount(),
        0,
        Math.min(vehicle.getAvailableTime(), Faults.AMPLE),
        vehicle.getFixedCost(),
        uses,
        limits(vehicle, uses),
        Math.min(vehicle.getMaxOvertime(), Faults.AMPLE),
        vehicle.getMaxOvertime() > 0 ? vehicle.getOvertimeCost() : 0);
  }

  /** From here on a limit is only a row, whichever field set it. */
  private List<Row> limits(Vehicle vehicle, Amounts uses) {
    List<Row> rows = new ArrayList<>();
    for (Map.Entry<String, Double> limit : new TreeMap<>(vehicle.getLimits()).entrySet()) {
      Integer resource = resourceIndexes.get(limit.getKey());
      if (resource != null) {
        String name = "limits." + limit.getKey();
        double ceiling = Math.min(limit.getValue(), Faults.AMPLE);
        rows.add(Row.ofResource(name, resource, uses.amountOf(resource)).withCeiling(ceiling));
      }
    }
    if (vehicle.getMaxLines() != null && vehicle.getMaxLines() < Integer.MAX_VALUE) {
      rows.add(new Row("maxLines", 0, vehicle.getMaxLines(), 0, Term.ONE, Term.ZERO));
    }
    new TreeMap<>(vehicle.getMinimums())
        .forEach(
            (name, least) -> {
              int resource = Objects.requireNonNull(resourceIndexes.get(name));
              rows.add(
                  Row.ofResource("minimums." + name, resource, uses.amountOf(resource))
                      .withFloor(least));
            });
    rows.add(
        new Row(
            "minTime", vehicle.getMinTime(), Row.NO_CEILING, 0, Column.SETUP_TIME, Column.TIME));
    rows.add(Row.MUST_RUN.withFloor(vehicle.getMustRun() ? 1 : 0));
    rows.removeIf(row -> row.floor() == 0 && row.ceiling() == Row.NO_CEILING);
    return rows;
  }

  private Amounts amounts(Map<String, Double> byName) {
    if (byName.isEmpty()) {
      return Amounts.NONE;
    }
    Map<Integer, Double> byIndex = new HashMap<>();
    for (Map.Entry<String, Double> entry : byName.entrySet()) {
      Integer index = resourceIndexes.get(entry.getKey());
      if (index != null && entry.getValue() > 0) {
        byIndex.put(index, Math.min(entry.getValue(), Faults.AMPLE));
      }
    }
    return Amounts.of(byIndex);
  }

  private RateTable rates(List<Vehicle> vehicles, double[] distances, IntConsumer progress) {
    RateTable rates = new RateTable(vehicles.stream().mapToInt(v -> v.getRates().size()).sum());
    // Rates go in line order, so that the order of a map never changes a result.
    Rate[] byLine = new Rate[lines.size()];
    BitSet present = new BitSet(lines.size());
    int type = 0;
    for (Vehicle vehicle : vehicles) {
      present.clear();
      for (Map.Entry<String, Rate> entry : vehicle.getRates().entrySet()) {
        int line = Objects.requireNonNull(lineIndexes.get(entry.getKey()));
        byLine[line] = entry.getValue();
        present.set(line);
      }
      for (int line = present.nextSetBit(0); line >= 0; line = present.nextSetBit(line + 1)) {
        rates.add(rate(type, vehicle, line, distances[line], byLine[line]));
      }
      type++;
      progress.accept(vehicle.getRates().size());
    }
    return rates;
  }

  private Problem.Rate rate(int type, Vehicle vehicle, int line, double usualDistance, Rate rate) {
    Integer cap = rate.getMaxTrips();
    double distance = rate.getDistance() == null ? usualDistance : rate.getDistance();
    Map<String, Double> uses =
        vehicle.getUsesPerDistance().isEmpty() ? rate.getUses() : new HashMap<>(rate.getUses());
    vehicle
        .getUsesPerDistance()
        .forEach(
            (name, each) -> uses.put(name, plus(uses.getOrDefault(name, 0.0), distance, each)));
    double capacity =
        lines.get(line).demand() == null
            ? 0
            : Objects.requireNonNullElse(rate.getCapacity(), vehicle.getCapacity());
    return new Problem.Rate(
        type,
        line,
        rate.getTime(),
        plus(
            plus(rate.getCost(), distance, vehicle.getCostPerDistance()),
            rate.getTime(),
            vehicle.getCostPerTime()),
        rate.getMinTrips(),
        cap == null ? Problem.Rate.NO_CAP : cap,
        rate.getCurrentTrips(),
        capacity,
        rate.getSetupTime(),
        plus(rate.getSetupCost(), rate.getSetupTime(), vehicle.getCostPerTime()),
        amounts(uses),
        amounts(rate.getSetupUses()));
  }

  /** In decimals, so that costs in cents still have a cent as their step. */
  private static double plus(double base, double amount, double forUnit) {
    return amount == 0 || forUnit == 0
        ? base
        : Numbers.decimal(amount)
            .multiply(Numbers.decimal(forUnit))
            .add(Numbers.decimal(base))
            .doubleValue();
  }
}
