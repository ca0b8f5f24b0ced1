package io.fleetplan.wire;

import io.fleetplan.wire.UndecodableException.Reason;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.avro.Schema;

/**
 * The unit of a writer's {@code expiresAt}. Avro's resolution and its canonical form both ignore
 * logical types, and would take any long for milliseconds.
 */
final class ExpiryUnit {
  static final String FIELD = "expiresAt";

  private static final String PROPERTY = "fleetplan.expiry";

  private ExpiryUnit() {}

  /** Notes the unit on a schema's canonical form, which has lost it, and returns that. */
  static Schema keep(Schema written, Schema canonical) {
    if (canonical.getType() == Schema.Type.RECORD && canonical.getField(FIELD) != null) {
      canonical.addProp(PROPERTY, read(written).name());
    }
    return canonical;
  }

  static ChronoUnit of(Schema writer) {
    String kept = writer.getProp(PROPERTY);
    return kept == null ? ChronoUnit.MILLIS : ChronoUnit.valueOf(kept);
  }

  /** The time that the writer meant, given the one that Avro has read. */
  static Instant correct(Instant read, ChronoUnit unit) {
    return Instant.EPOCH.plus(read.toEpochMilli(), unit);
  }

  private static ChronoUnit read(Schema written) {
    Schema field = written.getField(FIELD).schema();
    Set<ChronoUnit> units =
        (field.isUnion() ? field.getTypes() : List.of(field))
            .stream()
                .filter(
                    type -> type.getType() == Schema.Type.LONG || type.getType() == Schema.Type.INT)
                .map(type -> unit(Objects.requireNonNullElse(type.getProp("logicalType"), "")))
                .collect(Collectors.toSet());
    if (units.size() > 1) {
      throw notATimestamp("a union of different units");
    }
    return units.stream().findAny().orElse(ChronoUnit.MILLIS);
  }

  private static ChronoUnit unit(String logicalType) {
    return switch (logicalType) {
      case "timestamp-micros", "local-timestamp-micros" -> ChronoUnit.MICROS;
      case "timestamp-nanos", "local-timestamp-nanos" -> ChronoUnit.NANOS;
      case "date", "time-millis", "time-micros" -> throw notATimestamp("a " + logicalType);
      // Avro's rule is to ignore a logical type that it does not know.
      default -> ChronoUnit.MILLIS;
    };
  }

  private static UndecodableException notATimestamp(String found) {
    return new UndecodableException(
        Reason.INCOMPATIBLE_SCHEMA,
        "The writer's %s is %s. Make it a timestamp-millis.".formatted(FIELD, found));
  }
}
