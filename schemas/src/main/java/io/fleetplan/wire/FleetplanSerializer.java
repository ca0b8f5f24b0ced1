package io.fleetplan.wire;

import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Writes any of the four messages as a record's value: in single-object encoding or, if configured
 * with {@link RegistryConfig#URL}, in the Confluent wire format.
 */
public final class FleetplanSerializer<T extends SpecificRecord> implements Serializer<T> {
  private record Subject(String topic, MessageType type) {}

  private final BoundedCache<Subject, MessageWriter> registered =
      new BoundedCache<>(MessageCodec.CACHED_SCHEMAS);
  private volatile @Nullable SchemaRegistry registry;

  @Override
  public void configure(Map<String, ?> config, boolean isKey) {
    registry = RegistryConfig.connect(config);
  }

  @Override
  public byte @Nullable [] serialize(String topic, @Nullable T message) {
    return message == null
        ? null
        : writer(topic, MessageType.of(message.getClass())).write(message);
  }

  private MessageWriter writer(String topic, MessageType type) {
    SchemaRegistry configured = registry;
    if (configured == null) {
      return MessageWriter.singleObject(type);
    }
    return registered.get(
        new Subject(topic, type),
        () -> {
          SchemaId id = configured.idOf(topic, type.schema(), false);
          return new MessageWriter(type, type.schema(), new Framing(id, false));
        });
  }
}
