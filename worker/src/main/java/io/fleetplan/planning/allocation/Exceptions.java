package io.fleetplan.planning.allocation;

import io.fleetplan.PlanningRequest;
import io.fleetplan.check.Service;
import io.fleetplan.model.Problem;
import io.fleetplan.model.Problem.Rate;
import io.fleetplan.model.RateTable;
import io.fleetplan.model.Row;
import io.fleetplan.model.VehicleType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Gives a type of its own, with pins, to each vehicle that has trips done or is out of service. */
final class Exceptions {
  private Exceptions() {}

  static Problem apply(PlanningRequest request, Problem problem, IntConsumer progress) {
    Map<String, Service> services = Service.byVehicle(request);
    if (services.isEmpty()) {
      return problem;
    }
    List<VehicleType> types = new ArrayList<>();
    RateTable rates = new RateTable((int) Service.ownRates(request, services));
    for (int index = 0; index < problem.types().size(); index++) {
      VehicleType whole = problem.types().get(index);
      int from = 0;
      do {
        Service service = from < whole.size() ? services.get(whole.vehicleId(from)) : null;
        int to = Math.min(from + 1, whole.size());
        while (service == null && to < whole.size() && !services.containsKey(whole.vehicleId(to))) {
          to++;
        }
        service = service == null ? Service.USUAL : service;
        for (Rate rate : problem.rates().ofType(index)) {
          int done = service.done().getOrDefault(problem.lines().get(rate.line()).id(), 0);
          rates.add(
              service.isOut()
                  ? rate.forType(types.size(), done, done)
                  : rate.forType(types.size(), Math.max(done, rate.minTrips()), rate.maxTrips()));
        }
        progress.accept(problem.rates().ofType(index).size());
        List<Row> ceilings = whole.limits().stream().filter(row -> row.floor() == 0).toList();
        types.add((service.isOut() ? whole.withLimits(ceilings) : whole).range(from, to - from));
        from = to;
      } while (from < whole.size());
    }
    return new Problem(
        problem.lines(),
        types,
        rates,
        problem.resources(),
        problem.changeCost(),
        problem.longestTimeCost(),
        problem.currentSchedule());
  }
}
