package io.fleetplan.wire;

import static java.util.stream.Collectors.toUnmodifiableMap;

import io.fleetplan.VersionOne;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The versions of the contract that this build speaks. */
final class Contract {
  /** The four schemas of one version. */
  record Version(Map<MessageType, Schema> schemas) {
    static final Version CURRENT =
        new Version(
            Arrays.stream(MessageType.values())
                .collect(toUnmodifiableMap(type -> type, MessageType::schema)));

    static final Version ONE =
        new Version(
            Arrays.stream(MessageType.values())
                .collect(
                    toUnmodifiableMap(type -> type, type -> VersionOne.schema(type.schema()))));

    /** The oldest version that can say all that the message does. */
    static Version toWrite(SpecificRecord message) {
      return VersionOne.holds(message) ? ONE : CURRENT;
    }

    Schema schema(MessageType type) {
      return Objects.requireNonNull(schemas.get(type));
    }
  }

  /** When a schema changes, the version that it had joins this list, ahead of the current one. */
  static final Contract KNOWN = new Contract(List.of(Version.ONE, Version.CURRENT));

  private final List<Version> oldestFirst;
  private final Map<Long, Schema> schemasByFingerprint = new HashMap<>();

  Contract(List<Version> oldestFirst) {
    this.oldestFirst = oldestFirst;
    for (Version version : oldestFirst) {
      for (Schema schema : version.schemas().values()) {
        schemasByFingerprint.put(SchemaNormalization.parsingFingerprint64(schema), schema);
        PythonFingerprints.of(schema).forEach(alias -> schemasByFingerprint.put(alias, schema));
      }
    }
  }

  @Nullable Schema schema(long fingerprint) {
    return schemasByFingerprint.get(fingerprint);
  }

  /** Each schema that a message has had, oldest first. */
  List<Schema> schemas(MessageType type) {
    return oldestFirst.stream().map(version -> version.schema(type)).distinct().toList();
  }

  /**
   * The version of a request with this schema. A registry may hold schemas that are of no version:
   * theirs is the oldest that has all the known fields that they have.
   */
  Version versionOf(Schema request) {
    Set<String> known = Layout.paths(request);
    known.retainAll(Layout.paths(MessageType.REQUEST.schema()));
    for (Version version : oldestFirst) {
      if (Layout.paths(version.schema(MessageType.REQUEST)).containsAll(known)) {
        return version;
      }
    }
    return oldestFirst.get(oldestFirst.size() - 1);
  }
}
