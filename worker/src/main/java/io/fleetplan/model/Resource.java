package io.fleetplan.model;

import org.jspecify.annotations.Nullable;

/**
 * Something that trips or vehicles use, such as kilometres or drivers.
 *
 * @param sharedLimit the most that the whole fleet may use; null for no such limit
 * @param sharedMinimum the least that it must use
 */
public record Resource(String name, @Nullable Double sharedLimit, double sharedMinimum) {}
