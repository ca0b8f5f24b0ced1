package io.fleetplan.model;

import java.util.List;

/**
 * Marginal costs, in the caller's units. A figure is NaN where none can be trusted.
 *
 * @param timeSavings by vehicle: what the time for one more trip would save, for each unit of it
 * @param tripCosts by line: the cost of one more trip
 */
public record Prices(List<Double> timeSavings, List<Double> tripCosts) {}
