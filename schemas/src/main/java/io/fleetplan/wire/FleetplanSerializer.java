package io.fleetplan.wire;

import io.fleetplan.Versions;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes any of the four messages as a record's value: in single-object encoding or, if configured
 * with {@link RegistryConfig#URL}, in the Confluent wire format. It writes version 1 while a
 * message uses nothing newer.
 */
public final class FleetplanSerializer<T extends SpecificRecord> implements Serializer<T> {
  private record Subject(String topic, MessageType type, int version) {}

  private final BoundedCache<Subject, MessageWriter> registered =
      new BoundedCache<>(MessageCodec.CACHED_SCHEMAS);
  private volatile @Nullable SchemaRegistry registry;

  @Override
  public void configure(Map<String, ?> config, boolean isKey) {
    registry = RegistryConfig.connect(config);
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T message) {
    return message == null ? null : writer(topic, message).write(message);
  }

  private MessageWriter writer(String topic, T message) {
    SchemaRegistry configured = registry;
    if (configured == null) {
      return MessageWriter.singleObject(message);
    }
    MessageType type = MessageType.of(message.getClass());
    Subject subject = new Subject(topic, type, Versions.oldestFor(message));
    return registered.get(subject, () -> writer(configured, subject));
  }

  private static MessageWriter writer(SchemaRegistry registry, Subject subject) {
    MessageType type = subject.type();
    Schema schema = Versions.schema(type.schema(), subject.version());
    try {
      SchemaId id = registry.idOf(subject.topic(), schema, false);
      return new MessageWriter(type, schema, new Framing(id, false));
    } catch (RegistryUnavailableException e) {
      if (registry.registers() || schema.equals(type.schema())) {
        throw e;
      }
      // Whoever registers by hand may have registered a newer version alone.
      return writer(registry, new Subject(subject.topic(), type, subject.version() + 1));
    }
  }
}
