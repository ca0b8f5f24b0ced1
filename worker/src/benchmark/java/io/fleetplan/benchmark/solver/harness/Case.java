package io.fleetplan.benchmark.solver.harness;

import io.fleetplan.PlanningRequest;
import io.fleetplan.model.Problem;
import io.fleetplan.problems.Requests;

/** A problem, and the same as a request. */
public record Case(String name, Problem problem, PlanningRequest request) {
  public static Case of(String name, Problem problem) {
    return new Case(name, problem, Requests.of(name, problem));
  }
}
