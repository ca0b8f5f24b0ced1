package io.fleetplan;

import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;

/** Version 1 among the {@link Versions}. */
public final class VersionOne {
  private VersionOne() {}

  /** The schema that a generated class, whose schema is given, had in version 1. */
  public static Schema schema(Schema current) {
    return Versions.schema(current, 1);
  }

  /** Whether version 1 lacks this field of a generated class. */
  public static boolean lacks(Schema.Field field) {
    return Versions.since(field) > 1;
  }

  /** Whether version 1 can say all that the record does: each newer field has its default. */
  public static boolean holds(IndexedRecord record) {
    return Versions.oldestFor(record) == 1;
  }

  /** The record's own fields that version 1 lacks and that are away from their default. */
  public static List<String> newerFieldsSet(IndexedRecord record) {
    List<String> names = new ArrayList<>();
    for (Schema.Field field : record.getSchema().getFields()) {
      if (!Versions.isBlank(field, record.get(field.pos())) && lacks(field)) {
        names.add(field.name());
      }
    }
    return names;
  }
}
