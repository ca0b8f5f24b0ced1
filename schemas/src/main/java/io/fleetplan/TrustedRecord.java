package io.fleetplan;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.avro.Schema;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;
import org.jspecify.annotations.Nullable;

/**
 * The base of the generated records. Avro instantiates only classes that it was told to trust, even
 * to fill in a builder's defaults. Telling it here, before any record's class is initialized, saves
 * every user a JVM flag.
 */
abstract class TrustedRecord extends SpecificRecordBase {
  static {
    ClassSecurityValidator.setGlobal(
        ClassSecurityValidator.composite(
            ClassSecurityValidator.getGlobal(),
            type -> type.getPackageName().equals(TrustedRecord.class.getPackageName())));
  }

  /**
   * Lets a generated decoder read the older versions, besides what the caller's own store knows.
   */
  static SchemaStore releasedOr(@Nullable SchemaStore others) {
    return fingerprint -> {
      Schema schema = Versions.withFingerprint(fingerprint);
      return schema != null || others == null ? schema : others.findByFingerprint(fingerprint);
    };
  }

  /** Single-object encoding, in the oldest version that holds the record. */
  final ByteBuffer inOldestVersion() throws IOException {
    Schema schema = Versions.schema(getSchema(), Versions.oldestFor(this));
    return new BinaryMessageEncoder<TrustedRecord>(getSpecificData(), schema).encode(this);
  }
}
