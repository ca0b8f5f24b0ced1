package io.fleetplan.model;

import java.util.List;

/**
 * The linear relaxation's prices, in the caller's units. They estimate marginal effects.
 *
 * @param timeSavings by vehicle: the saving from one more unit of its time
 * @param tripCosts by line: the cost of one more trip; NaN where no vehicle could run one
 */
public record Prices(List<Double> timeSavings, List<Double> tripCosts) {}
