package io.fleetplan.wire;

import io.fleetplan.wire.SchemaId.Fingerprint;
import io.fleetplan.wire.SchemaId.Guid;
import io.fleetplan.wire.SchemaId.Serial;
import io.fleetplan.wire.UndecodableException.Reason;
import java.util.HexFormat;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** The id of a record's schema, and whether it stands in a header or before the Avro data. */
record Framing(SchemaId id, boolean inHeader) {
  private static final int BYTES_SHOWN = 8;

  static Framing of(byte[] value, Headers headers, Contract contract) {
    boolean singleObject = Fingerprint.starts(value);
    // A known fingerprint outranks the header, which may have been copied from another record.
    if (singleObject && contract.schema(Fingerprint.read(value).value()) != null) {
      return new Framing(Fingerprint.read(value), false);
    }
    Header header = headers.lastHeader(HeaderNames.SCHEMA_ID);
    if (header != null && header.value() != null) {
      return new Framing(idIn(header.value()), true);
    }
    if (singleObject) {
      return new Framing(Fingerprint.read(value), false);
    }
    if (Serial.starts(value)) {
      return new Framing(Serial.read(value), false);
    }
    throw new UndecodableException(
        Reason.UNKNOWN_FORMAT,
        ("The value starts with %s%s. Send Avro single-object encoding (C3 01 and an 8-byte"
                + " fingerprint) or the Confluent wire format (00 and a 4-byte schema id).")
            .formatted(firstBytes(value), value[0] == '{' ? ", which looks like JSON" : ""));
  }

  private static SchemaId idIn(byte[] header) {
    if (Guid.starts(header)) {
      return Guid.read(header);
    }
    if (Serial.starts(header)) {
      return Serial.read(header);
    }
    throw new UndecodableException(
        Reason.UNKNOWN_FORMAT,
        "The header %s starts with [%s]. Send 01 and a 16-byte GUID, or 00 and a 4-byte schema id."
            .formatted(HeaderNames.SCHEMA_ID, firstBytes(header)));
  }

  private static String firstBytes(byte[] bytes) {
    return HexFormat.ofDelimiter(" ")
        .withUpperCase()
        .formatHex(bytes, 0, Math.min(bytes.length, BYTES_SHOWN));
  }

  /** The bytes of the value that come before the Avro data. */
  byte[] prefix() {
    return inHeader ? new byte[0] : id.toBytes();
  }

  /** Makes the headers agree with this framing, whatever record they were copied from. */
  void applyTo(Headers headers) {
    headers.remove(HeaderNames.SCHEMA_ID);
    if (inHeader) {
      headers.add(HeaderNames.SCHEMA_ID, id.toBytes());
    }
  }
}
