package io.fleetplan.model;

import java.util.List;

/**
 * A group of lines that needs more time than the vehicles able to run them have, even if trips
 * could be split.
 *
 * @param lines indexes of the lines
 * @param missingTime the least further time that these vehicles would need in all
 */
public record Shortage(List<Integer> lines, double missingTime) {}
