package io.fleetplan.solver.allocation.arcs.exact;

/** One side of a split: a variable is above the value, or at most that. */
record Branch(int variable, int value, boolean above) {
  Branch other() {
    return new Branch(variable, value, !above);
  }

  /** Whether both sides are smaller than the domain. Deductions can overtake a split. */
  boolean divides(Domain domain) {
    return domain.lower[variable] <= value && value < domain.upper[variable];
  }
}
