package io.fleetplan.solver.hybrid;

/**
 * The parameters of a population.
 *
 * @param crossover the probability of an exchange at a locus
 * @param rangeMutation the probability for a gene
 * @param exchangeMutation the probability for a line
 * @param geneticGenerations how long the sequential scheme stays genetic
 */
public record Breeding(
    Scheme scheme,
    int size,
    double crossover,
    double rangeMutation,
    double exchangeMutation,
    long geneticGenerations) {
  /** The strength of directed mutation. */
  static final double ALPHA = 2;

  /** For offspring that are refined, which need little mutation. */
  public static Breeding refined(Scheme scheme, int size, long geneticGenerations) {
    return new Breeding(scheme, size, 0.35, 0.002, 0.004, geneticGenerations);
  }
}
