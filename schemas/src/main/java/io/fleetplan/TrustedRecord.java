package io.fleetplan;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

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
}
