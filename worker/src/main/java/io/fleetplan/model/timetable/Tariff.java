package io.fleetplan.model.timetable;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a block adds up its cost, its time or a resource. */
public final class Tariff {
  /** For a vehicle that runs at all. It includes what the vehicle has already done. */
  public final double once;

  public final double perDistance;

  /** For the time away from the depot. */
  public final double perTime;

  /** For each trip, by its rate. Never written to. */
  public final double[] perTrip;

  public Tariff(double once, double perDistance, double perTime, double[] perTrip) {
    this.once = once;
    this.perDistance = perDistance;
    this.perTime = perTime;
    this.perTrip = perTrip;
  }

  public Tariff startingAt(double amount) {
    return new Tariff(amount, perDistance, perTime, perTrip);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Tariff that
        && once == that.once
        && perDistance == that.perDistance
        && perTime == that.perTime
        && Arrays.equals(perTrip, that.perTrip);
  }

  @Override
  public int hashCode() {
    return Objects.hash(once + 0.0, perDistance + 0.0, perTime + 0.0, Arrays.hashCode(perTrip));
  }

  public double of(double distance, double time) {
    return perDistance * distance + perTime * time;
  }

  public double of(Trip trip, int rate) {
    return perTrip[rate] + of(trip.distance(), trip.duration());
  }
}
