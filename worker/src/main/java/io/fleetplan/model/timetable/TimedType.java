package io.fleetplan.model.timetable;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Vehicles that can stand in for each other. One that has begun its block, or has trips to keep, is
 * a type by itself.
 *
 * @param depot a place, or -1
 * @param from and {@code until}: the hours of its block, infinite where it has none
 * @param shared its use of each resource that the fleet shares
 * @param start null unless it has begun
 */
public record TimedType(
    int count,
    int depot,
    double turnTime,
    double from,
    double until,
    LineRates rates,
    Tariff cost,
    List<Gauge> gauges,
    List<Tariff> shared,
    @Nullable Start start) {
  /**
   * A limit that holds at every moment.
   *
   * @param resource its name; empty for the time
   * @param refill for each unit of time at the depot
   */
  public record Gauge(String resource, Tariff use, double refill, double most) {}

  /**
   * Where a vehicle that has begun stands.
   *
   * @param leaves the earliest for an empty run
   * @param ready the earliest for a trip from here
   */
  public record Start(int place, double since, double leaves, double ready) {}

  public TimedType withCount(int vehicles) {
    return new TimedType(
        vehicles, depot, turnTime, from, until, rates, cost, gauges, shared, start);
  }
}
