package io.fleetplan.solver.allocation.arcs.refine;

/**
 * How one refinement is to run.
 *
 * @param scale the cost that counts as small: about what a good plan loses on each vehicle
 * @param pull the cost, in scales, of each trip by which an arc leaves the span of its {@link
 *     Guide}
 * @param sweeps about how many sweeps message passing takes to freeze; with none, the flow is only
 *     repaired
 */
public record Effort(double scale, double pull, int sweeps) {}
