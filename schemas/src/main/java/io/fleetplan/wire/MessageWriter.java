package io.fleetplan.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;

/** Writes one type of message with the schema of one version, in one wire format. */
final class MessageWriter {
  private static final Map<MessageType, MessageWriter> SINGLE_OBJECT =
      new EnumMap<>(MessageType.class);

  static {
    Arrays.stream(MessageType.values())
        .forEach(type -> SINGLE_OBJECT.put(type, singleObject(type, type.schema())));
  }

  private final Schema current;
  private final Schema target;
  private final boolean isCurrent;
  private final Framing framing;
  private final DatumWriter<Object> writer;

  MessageWriter(MessageType type, Schema target, Framing framing) {
    this.current = type.schema();
    this.target = target;
    this.isCurrent = target.equals(current);
    this.framing = framing;
    this.writer = new SpecificDatumWriter<>(current, SpecificData.getForSchema(current));
  }

  /** The writer of the current version in single-object encoding. */
  static MessageWriter singleObject(MessageType type) {
    return Objects.requireNonNull(SINGLE_OBJECT.get(type));
  }

  static MessageWriter singleObject(MessageType type, Schema target) {
    return new MessageWriter(type, target, new Framing(SchemaId.Fingerprint.of(target), false));
  }

  byte[] write(SpecificRecord message, Headers headers) {
    framing.applyTo(headers);
    return write(message);
  }

  byte[] write(SpecificRecord message) {
    try {
      return isCurrent
          ? encode(framing.prefix(), writer, message)
          : encode(framing.prefix(), new GenericDatumWriter<>(target), asTarget(message));
    } catch (IOException | RuntimeException e) {
      throw new SerializationException(
          "The %s cannot be encoded: %s".formatted(current.getName(), e.getMessage()), e);
    }
  }

  /** Avro's own resolution drops the newer fields, and gives newer enum symbols their default. */
  private Object asTarget(SpecificRecord message) throws IOException {
    byte[] data = encode(new byte[0], writer, message);
    return new GenericDatumReader<Object>(current, target)
        .read(null, DecoderFactory.get().binaryDecoder(data, null));
  }

  private static byte[] encode(byte[] prefix, DatumWriter<Object> writer, Object datum)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.writeBytes(prefix);
    BinaryEncoder out = EncoderFactory.get().binaryEncoder(bytes, null);
    writer.write(datum, out);
    out.flush();
    return bytes.toByteArray();
  }
}
