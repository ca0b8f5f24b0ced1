package io.fleetplan.solver.allocation.arcs.exact;

import io.fleetplan.solver.search.WorkMeter;

/** Two branches: a variable at most {@code value}, and above it. */
final class Branch {
  int variable;
  int value;
  boolean aboveFirst;

  void set(int variable, int value, boolean aboveFirst) {
    this.variable = variable;
    this.value = value;
    this.aboveFirst = aboveFirst;
  }

  /** The split that is always possible, for when a bound suggests none. */
  void halveWidest(Domain domain, WorkMeter meter) {
    int widest = 0;
    for (int other = 1; other < domain.closedCountVariable(); other++) {
      widest = domain.range(other) > domain.range(widest) ? other : widest;
      meter.spend(2);
    }
    set(widest, domain.lower[widest] + (domain.range(widest) - 1) / 2, false);
  }

  /** Whether both branches are smaller than the domain. Deductions can overtake a split. */
  boolean divides(Domain domain) {
    return domain.lower[variable] <= value && value < domain.upper[variable];
  }
}
