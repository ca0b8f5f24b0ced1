package io.fleetplan.files.plan;

import io.fleetplan.Vehicle;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Equal for vehicles that differ only in their id and in what they run today. */
final class Likeness {
  private static final List<String> OWN_FIELDS = List.of("id", "currentTrips");

  private final Vehicle vehicle;
  private final int hash;

  Likeness(Vehicle vehicle) {
    this.vehicle = vehicle;
    double terms =
        vehicle.getRates().values().stream()
            .mapToDouble(rate -> rate.getTime() + rate.getCost())
            .sum();
    this.hash = Objects.hash(vehicle.getAvailableTime(), vehicle.getFixedCost(), (float) terms);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Likeness likeness && areAlike(vehicle, likeness.vehicle);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Goes by the schema, so that a new field counts without being named here. */
  private static boolean areAlike(@Nullable Object one, @Nullable Object other) {
    if (one instanceof IndexedRecord left && other instanceof IndexedRecord right) {
      for (Schema.Field field : left.getSchema().getFields()) {
        if (!OWN_FIELDS.contains(field.name())
            && !areAlike(left.get(field.pos()), right.get(field.pos()))) {
          return false;
        }
      }
      return true;
    }
    if (one instanceof Map<?, ?> left && other instanceof Map<?, ?> right) {
      return left.size() == right.size()
          && left.entrySet().stream()
              .allMatch(entry -> areAlike(entry.getValue(), right.get(entry.getKey())));
    }
    return Objects.equals(one, other);
  }
}
