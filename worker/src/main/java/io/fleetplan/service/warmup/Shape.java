package io.fleetplan.service.warmup;

import io.fleetplan.PlanningRequest;
import java.util.List;
import java.util.Random;

/** A kind of made-up request. Between them, the shapes reach each of the solver's engines. */
interface Shape {
  /** Gives the request its lines, its vehicles and its rules. */
  void fill(PlanningRequest request, Random random);

  default PlanningRequest request(long seed, long timeLimitMillis) {
    PlanningRequest request =
        PlanningRequest.newBuilder()
            .setRequestId("warm-up")
            .setLines(List.of())
            .setVehicles(List.of())
            .build();
    request.getOptions().setTimeLimitMs(timeLimitMillis);
    request.getOptions().setGapTolerance(0);
    request.getOptions().setSeed(seed);
    fill(request, new Random(seed));
    return request;
  }
}
