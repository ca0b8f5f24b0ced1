package io.fleetplan.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/** How a record names the schema that it was written with. */
sealed interface SchemaId {
  /** The id as it is on the wire, with the marker of its kind. */
  byte[] toBytes();

  /** The ten bytes that start a value in Avro's single-object encoding. */
  record Fingerprint(long value) implements SchemaId {
    private static final short MARKER = 0x01C3;
    static final int LENGTH = 10;

    static Fingerprint of(Schema schema) {
      return new Fingerprint(SchemaNormalization.parsingFingerprint64(schema));
    }

    static boolean starts(byte[] bytes) {
      return bytes.length >= LENGTH && littleEndian(bytes).getShort() == MARKER;
    }

    static Fingerprint read(byte[] bytes) {
      return new Fingerprint(littleEndian(bytes).getLong(Short.BYTES));
    }

    @Override
    public byte[] toBytes() {
      return littleEndian(new byte[LENGTH]).putShort(MARKER).putLong(value).array();
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
      return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  /** A registry's number for a schema, before the value or in a header. */
  record Serial(int value) implements SchemaId {
    private static final byte MARKER = 0;
    static final int LENGTH = 5;

    static boolean starts(byte[] bytes) {
      return bytes.length >= LENGTH && bytes[0] == MARKER;
    }

    static Serial read(byte[] bytes) {
      return new Serial(ByteBuffer.wrap(bytes).getInt(1));
    }

    @Override
    public byte[] toBytes() {
      return ByteBuffer.allocate(LENGTH).put(MARKER).putInt(value).array();
    }
  }

  /** A registry's GUID for a schema, in a header. */
  record Guid(UUID value) implements SchemaId {
    private static final byte MARKER = 1;
    private static final int LENGTH = 17;

    static boolean starts(byte[] bytes) {
      return bytes.length >= LENGTH && bytes[0] == MARKER;
    }

    static Guid read(byte[] bytes) {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, 1, LENGTH - 1);
      return new Guid(new UUID(buffer.getLong(), buffer.getLong()));
    }

    @Override
    public byte[] toBytes() {
      return ByteBuffer.allocate(LENGTH)
          .put(MARKER)
          .putLong(value.getMostSignificantBits())
          .putLong(value.getLeastSignificantBits())
          .array();
    }
  }
}
