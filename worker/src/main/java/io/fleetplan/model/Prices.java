package io.fleetplan.model;

import java.util.List;

/**
 * Marginal costs, in the caller's units. A figure is NaN where none can be trusted.
 *
 * @param timeSavings by vehicle: the saving from one more unit of its time
 * @param tripCosts by line: the cost of one more trip
 */
public record Prices(List<Double> timeSavings, List<Double> tripCosts) {}
