package io.fleetplan.solver.allocation.arcs.refine;

/**
 * How one refinement is to run.
 *
 * @param scale the cost that counts as small: about what a good plan loses on each vehicle
 * @param pull the cost, in scales, of each trip by which an arc leaves the span of its {@link
 *     Guide}
 * @param sweeps about how many sweeps message passing takes to freeze
 */
public record Effort(Method method, double scale, double pull, int sweeps) {
  /** What does the searching. */
  public enum Method {
    /** A short run of ejection chains, enough to end overloads. */
    REPAIR,
    /** A long one. */
    CHAINS,
    /** Message passing, then a short one. */
    MESSAGES
  }
}
