package io.fleetplan.solver.search;

/** An engine that searches a tree, and so would end in a proof. */
public interface Prover extends Engine {
  /** What it has proved by itself; minus infinity at first. */
  double bound();
}
