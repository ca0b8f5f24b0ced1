package io.fleetplan.solver.hybrid;

/** How the genetic and swarm operators are combined. */
public enum Scheme {
  /** Each generation makes offspring with both kinds of operator. */
  HYBRID,
  /** The genetic algorithm first; its best distinct positions then become the swarm. */
  SEQUENTIAL,
  GENETIC,
  SWARM,
  /** No operators, only new positions: the baseline that benchmarks hold the others against. */
  RESTARTS
}
