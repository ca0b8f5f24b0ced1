package io.fleetplan.wire;

import io.fleetplan.wire.UndecodableException.Reason;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.specific.SpecificData;

/** Reads one type of message from the data of one writer's schema. Safe for many threads. */
final class MessageReader {
  private static final Set<String> OUTLINE = Set.of("options", "expiresAt");

  private final MessageType type;
  private final Layout layout;
  private final Resolution whole;
  private final Resolution outline;
  private final Contract.Version version;

  MessageReader(MessageType type, Schema writer, Contract contract) {
    this.type = type;
    this.layout = Layout.of(writer, type.schema());
    requireCompatible(writer, type.schema());
    SpecificData model = SpecificData.getForSchema(type.schema());
    this.whole = new Resolution(writer, type.schema(), model);
    this.outline = new Resolution(writer, outlineOf(type.schema()), model);
    this.version = contract.versionOf(writer);
  }

  /** The version in which to answer, if this reads requests. */
  Contract.Version version() {
    return version;
  }

  Findings scan(byte[] value, int start) {
    return Scan.of(value, start, layout, type);
  }

  /** Builds the message. The value must have been scanned without a problem. */
  Object read(byte[] value, int start) {
    return whole.read(value, start);
  }

  /** Builds only a scanned request's options and expiry. */
  GenericRecord readOutline(byte[] value, int start) {
    return (GenericRecord) outline.read(value, start);
  }

  /** In a namespace without a class of that name, so that Avro makes a generic record of it. */
  private static Schema outlineOf(Schema message) {
    List<Schema.Field> fields =
        message.getFields().stream()
            .filter(field -> OUTLINE.contains(field.name()))
            .map(field -> new Schema.Field(field, field.schema()))
            .toList();
    return Schema.createRecord(message.getName(), null, "io.fleetplan.outline", false, fields);
  }

  private static void requireCompatible(Schema writer, Schema reader) {
    List<Incompatibility> faults =
        SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
            .getResult()
            .getIncompatibilities();
    if (!faults.isEmpty()) {
      Incompatibility first = faults.get(0);
      throw new UndecodableException(
          Reason.INCOMPATIBLE_SCHEMA,
          ("A %s cannot be read as a %s (%s at %s: %s). Check the topic, and compare the schema"
                  + " with the one that `fleetplan schema` prints.")
              .formatted(
                  writer.getFullName(),
                  reader.getName(),
                  first.getType(),
                  first.getLocation(),
                  first.getMessage()));
    }
  }
}
