package io.fleetplan.check;

import static io.fleetplan.check.Exact.exceeds;
import static io.fleetplan.check.Exact.overrun;
import static io.fleetplan.check.Exact.times;
import static io.fleetplan.text.Text.count;
import static io.fleetplan.text.Text.quote;

import io.fleetplan.Rate;
import io.fleetplan.Vehicle;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One vehicle's trips, judged once for all the vehicles of its entry that run the same. */
final class DutyCheck {
  /** A rule that the duty breaks. The complaint follows the vehicle's name. */
  record Fault(String code, String complaint) {}

  final List<Fault> faults = new ArrayList<>();

  /** The trips that count: one or more on a line with a rate. */
  final Map<String, Integer> run = new LinkedHashMap<>();

  final Map<String, BigDecimal> uses = new TreeMap<>();
  BigDecimal time = BigDecimal.ZERO;
  BigDecimal tripCost = BigDecimal.ZERO;
  BigDecimal setupCost = BigDecimal.ZERO;
  final BigDecimal fixedCost;
  final BigDecimal distanceCost;
  final BigDecimal timeCost;
  final BigDecimal overtimeCost;

  /** The size of the negative costs in {@link #tripCost}. */
  double gains;

  /** How many vehicles run this duty. */
  int copies;

  private final Vehicle vehicle;
  private final VehicleSchedule figures;
  private final Service service;
  private final RequestIndex index;
  private BigDecimal distance = BigDecimal.ZERO;

  DutyCheck(Vehicle vehicle, Map<String, Integer> trips, Service service, RequestIndex index) {
    this.vehicle = vehicle;
    this.service = service;
    this.index = index;
    for (Map.Entry<String, Integer> entry : trips.entrySet()) {
      add(entry.getKey(), entry.getValue());
    }
    fixedCost = times(run.isEmpty() ? 0 : 1, vehicle.getFixedCost());
    use(run.isEmpty() ? Map.of() : vehicle.getUses(), BigDecimal.ONE);
    use(vehicle.getUsesPerDistance(), distance);
    distanceCost = Exact.priced(distance, vehicle.getCostPerDistance());
    timeCost = Exact.priced(time, vehicle.getCostPerTime());
    BigDecimal budget = Numbers.decimal(vehicle.getAvailableTime());
    BigDecimal overtime = time.subtract(budget).max(BigDecimal.ZERO);
    overtimeCost = Exact.priced(overtime, vehicle.getOvertimeCost());

    checkDone();
    if (!service.isOut()) {
      checkPins();
      checkFloors();
    }
    checkTime(budget);
    checkLines();
    checkLimits();

    double cost =
        tripCost
            .add(setupCost)
            .add(fixedCost)
            .add(overtimeCost)
            .add(distanceCost)
            .add(timeCost)
            .doubleValue();
    figures =
        new VehicleSchedule("", run, time.doubleValue(), vehicle.getAvailableTime(), cost, null);
    figures.setUses(Exact.rounded(uses));
    figures.setOvertime(vehicle.getMaxOvertime() > 0 ? overtime.doubleValue() : 0);
  }

  VehicleSchedule entryFor(String name) {
    VehicleSchedule entry =
        new VehicleSchedule(
            name,
            run,
            figures.getUsedTime(),
            figures.getAvailableTime(),
            figures.getCost(),
            null,
            figures.getUses(),
            figures.getOvertime());
    entry.setDone(service.done());
    return entry;
  }

  /** What the duty carries on one of its lines. */
  BigDecimal carried(String line, int trips) {
    Rate rate = vehicle.getRates().get(line);
    Double capacity =
        rate != null && rate.getCapacity() != null ? rate.getCapacity() : vehicle.getCapacity();
    return times(trips, capacity == null ? 0 : capacity);
  }

  private void add(String line, int trips) {
    Rate rate = vehicle.getRates().get(line);
    if (trips < 0) {
      pairFault("NEGATIVE_TRIPS", line, trips, ". Use 0 or more.");
    } else if (trips > 0 && rate == null) {
      pairFault(
          "NO_RATE", line, trips, ", but has no rate for it. Move them to a vehicle that has.");
    } else if (trips > 0 && rate != null) {
      run.put(line, trips);
      time = time.add(times(trips, rate.getTime())).add(times(1, rate.getSetupTime()));
      tripCost = tripCost.add(times(trips, rate.getCost()));
      gains += trips * Math.max(0, -rate.getCost());
      setupCost = setupCost.add(times(1, rate.getSetupCost()));
      distance = distance.add(times(trips, index.distance(line, rate)));
      use(rate.getUses(), BigDecimal.valueOf(trips));
      use(rate.getSetupUses(), BigDecimal.ONE);
      if (!service.isOut() && rate.getMaxTrips() != null && trips > rate.getMaxTrips()) {
        String complaint = ", but its maxTrips is " + rate.getMaxTrips() + ". Give it fewer.";
        pairFault("ABOVE_MAX_TRIPS", line, trips, complaint);
      }
    }
  }

  private void use(Map<String, Double> amounts, BigDecimal repeats) {
    for (Map.Entry<String, Double> amount : amounts.entrySet()) {
      if (amount.getValue() > 0 && repeats.signum() > 0) {
        uses.merge(amount.getKey(), Exact.priced(repeats, amount.getValue()), BigDecimal::add);
      }
    }
  }

  private void checkDone() {
    service
        .done()
        .forEach(
            (line, done) -> {
              int trips = run.getOrDefault(line, 0);
              if (trips < done && vehicle.getRates().containsKey(line)) {
                pairFault(
                    "BELOW_DONE",
                    line,
                    trips,
                    ", but has done " + done + " already. Give it those.");
              }
            });
    run.forEach(
        (line, trips) -> {
          int done = service.done().getOrDefault(line, 0);
          if (service.isOut() && trips > done) {
            pairFault(
                "OUT_OF_SERVICE",
                line,
                trips,
                ", but is out of service, and has done " + done + ". Move the others.");
          }
        });
  }

  private void checkFloors() {
    if (run.isEmpty()) {
      if (vehicle.getMustRun()) {
        fault("MUST_RUN", "runs nothing, but has mustRun. Give it a trip.");
      }
      return;
    }
    BigDecimal minTime = Numbers.decimal(vehicle.getMinTime());
    if (exceeds(minTime, time)) {
      fault(
          "BELOW_MIN_TIME",
          "works %s its minTime of %s. Give it more trips, or none."
              .formatted(Exact.shortfall(time, minTime), Numbers.plain(minTime)));
    }
    Exact.belowMinimums(uses, vehicle.getMinimums())
        .forEach(
            (name, lack) ->
                fault(
                    "BELOW_MINIMUM",
                    "uses too little %s: %s. Give it more trips, or none."
                        .formatted(quote(name), lack)));
  }

  private void checkPins() {
    for (String line : index.pinnedLines(vehicle)) {
      Rate rate = vehicle.getRates().get(line);
      int trips = run.getOrDefault(line, 0);
      if (rate != null && trips < rate.getMinTrips()) {
        String complaint = ", but its minTrips is " + rate.getMinTrips() + ". Give it more.";
        pairFault("BELOW_MIN_TRIPS", line, trips, complaint);
      }
    }
  }

  private void checkTime(BigDecimal budget) {
    BigDecimal overtime = times(1, vehicle.getMaxOvertime());
    BigDecimal most = budget.add(overtime);
    if (exceeds(time, most)) {
      fault(
          "OVER_BUDGET",
          "needs %s its availableTime of %s%s. Take trips off it."
              .formatted(
                  overrun(time, most),
                  Numbers.plain(budget),
                  overtime.signum() > 0 ? " and maxOvertime of " + Numbers.plain(overtime) : ""));
    }
  }

  private void checkLines() {
    if (vehicle.getMaxLines() != null && run.size() > vehicle.getMaxLines()) {
      fault(
          "TOO_MANY_LINES",
          "runs %s, but its maxLines is %s. Take it off %s."
              .formatted(
                  count(run.size(), "line"),
                  vehicle.getMaxLines(),
                  count(run.size() - vehicle.getMaxLines(), "line")));
    }
  }

  private void checkLimits() {
    for (Map.Entry<String, BigDecimal> used : uses.entrySet()) {
      Double limit = vehicle.getLimits().get(used.getKey());
      if (limit != null && exceeds(used.getValue(), Numbers.decimal(limit))) {
        fault(
            "OVER_LIMIT",
            "uses too much %s: %s its limit of %s. Take trips off it."
                .formatted(
                    quote(used.getKey()),
                    overrun(used.getValue(), Numbers.decimal(limit)),
                    Numbers.plain(limit)));
      }
    }
  }

  private void pairFault(String code, String line, int trips, String complaint) {
    fault(code, "runs " + count(trips, "trip") + " on line " + quote(line) + complaint);
  }

  private void fault(String code, String complaint) {
    faults.add(new Fault(code, complaint));
  }
}
