package io.fleetplan.benchmark.solver.harness;

/** A mistake on the command line. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
