package io.fleetplan;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Version 1 of the contract: its schemas, and whether a record can be written with them. */
public final class VersionOne {
  /** The property of each field that version 1 lacks. */
  private static final String SINCE = "since";

  /** The others are the same in both versions, or are defined inside these. */
  private static final Set<String> CHANGED_MESSAGES =
      Set.of("PlanningRequest", "PlanningResult", "PlanningProgress");

  /** Read on first use, and word for word as release 1 registers them. */
  private static final class Schemas {
    static final Map<String, Schema> BY_NAME = new ConcurrentHashMap<>();

    static {
      for (String message : CHANGED_MESSAGES) {
        Schema.Parser parser = new Schema.Parser();
        try (InputStream in = VersionOne.class.getResourceAsStream("v1/" + message + ".avsc")) {
          parser.parse(Objects.requireNonNull(in));
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        BY_NAME.putAll(parser.getTypes());
      }
    }
  }

  private VersionOne() {}

  /** The schema that a generated class, whose schema is given, had in version 1. */
  public static Schema schema(Schema current) {
    return Schemas.BY_NAME.getOrDefault(current.getFullName(), current);
  }

  /** Whether version 1 lacks this field of a generated class. */
  public static boolean lacks(Schema.Field field) {
    return field.propsContainsKey(SINCE);
  }

  /** Whether version 1 can say all that the record does: each newer field has its default. */
  public static boolean holds(IndexedRecord record) {
    for (Schema.Field field : record.getSchema().getFields()) {
      Object value = record.get(field.pos());
      if (!(lacks(field) ? isDefault(field, value) : holdsPart(value))) {
        return false;
      }
    }
    return true;
  }

  /** The record's own fields that version 1 lacks and that are away from their default. */
  public static List<String> newerFieldsSet(IndexedRecord record) {
    List<String> names = new ArrayList<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      if (lacks(field) && !isDefault(field, record.get(field.pos()))) {
        names.add(field.name());
      }
    }
    return names;
  }

  static @Nullable Schema withFingerprint(long fingerprint) {
    return Schemas.BY_NAME.values().stream()
        .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == fingerprint)
        .findAny()
        .orElse(null);
  }

  private static boolean holdsPart(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return holdsPart(map.values());
    }
    if (value instanceof Collection<?> items) {
      return items.stream().allMatch(VersionOne::holdsPart);
    }
    return !(value instanceof IndexedRecord record) || holds(record);
  }

  private static boolean isDefault(Schema.Field field, @Nullable Object value) {
    if (value == null) {
      return true;
    }
    return switch (field.schema().getType()) {
      case MAP -> ((Map<?, ?>) value).isEmpty();
      case ARRAY -> ((Collection<?>) value).isEmpty();
      case DOUBLE -> (Double) value == 0;
      case BOOLEAN -> !(Boolean) value;
      default -> false;
    };
  }
}
