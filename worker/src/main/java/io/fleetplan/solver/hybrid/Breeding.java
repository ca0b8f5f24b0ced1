package io.fleetplan.solver.hybrid;

/**
 * The parameters of a population.
 *
 * @param crossover the probability of an exchange at a locus
 * @param rangeMutation the probability for a gene
 * @param exchangeMutation the probability for a line
 * @param alpha the strength of directed mutation
 * @param geneticGenerations how long the sequential scheme stays genetic
 */
public record Breeding(
    Scheme scheme,
    int size,
    double crossover,
    double rangeMutation,
    double exchangeMutation,
    double alpha,
    long geneticGenerations) {}
