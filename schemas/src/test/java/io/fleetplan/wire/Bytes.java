package io.fleetplan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.fleetplan.wire.UndecodableException.Reason;
import java.io.ByteArrayOutputStream;
import org.apache.avro.io.BinaryData;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.function.Executable;

/** Writes Avro data piece by piece, which allows values that no encoder would make. */
final class Bytes {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  static Bytes after(SchemaId id) {
    return new Bytes().raw(id.toBytes());
  }

  /** The start of a request of version 1. */
  static Bytes request() {
    return after(SchemaId.Fingerprint.of(Contract.Version.of(1).schema(MessageType.REQUEST)));
  }

  static Headers noHeaders() {
    return new RecordHeaders();
  }

  /** Returns the message of the refusal. */
  static String assertRefused(Reason reason, Executable decoding) {
    UndecodableException refusal = assertThrows(UndecodableException.class, decoding);
    assertThat(refusal.reason()).as(refusal.getMessage()).isEqualTo(reason);
    return refusal.getMessage();
  }

  Bytes raw(byte[] bytes) {
    out.writeBytes(bytes);
    return this;
  }

  Bytes number(long value) {
    byte[] buffer = new byte[10];
    out.write(buffer, 0, BinaryData.encodeLong(value, buffer, 0));
    return this;
  }

  Bytes text(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return number(bytes.length).raw(bytes);
  }

  /** Zero bytes: empty strings and collections, zeros, nulls and first symbols. */
  Bytes zeros(int count) {
    return raw(new byte[count]);
  }

  Bytes end() {
    return number(0);
  }

  Bytes rate(String line) {
    return text(line).zeros(2 * Double.BYTES + 3);
  }

  /** The fields of a request that follow its vehicles. */
  byte[] finishRequest() {
    return zeros(Double.BYTES + 1).zeros(Double.BYTES + 7).toArray();
  }

  byte[] toArray() {
    return out.toByteArray();
  }
}
