package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningRequest;
import io.fleetplan.model.Problem;

/** A problem, and the same as a request. */
public record Case(String name, Problem problem, PlanningRequest request) {
  public static Case of(String name, Problem problem) {
    return new Case(name, problem, Messages.request(name, problem));
  }
}
