package io.fleetplan.benchmark.solver.peers;

/** An open solver, with its default settings and a gap tolerance of 0. */
public enum Peer {
  HIGHS("HiGHS"),
  SCIP("SCIP"),
  CP_SAT("CP-SAT"),
  /** HiGHS as an expert would run it: the linear relaxation, then only the promising pairs. */
  HIGHS_CORE("HiGHS core");

  private final String label;

  Peer(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}
