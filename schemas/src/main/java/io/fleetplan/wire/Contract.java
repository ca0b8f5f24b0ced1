package io.fleetplan.wire;

import static java.util.stream.Collectors.toUnmodifiableMap;

import io.fleetplan.Versions;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.jspecify.annotations.Nullable;

/** The versions of the contract that this build speaks. */
final class Contract {
  /** The four schemas of one version. */
  record Version(Map<MessageType, Schema> schemas) {
    static Version of(int number) {
      return new Version(
          Arrays.stream(MessageType.values())
              .collect(
                  toUnmodifiableMap(type -> type, type -> Versions.schema(type.schema(), number))));
    }

    Schema schema(MessageType type) {
      return Objects.requireNonNull(schemas.get(type));
    }
  }

  static final Contract KNOWN =
      new Contract(IntStream.rangeClosed(1, Versions.current()).mapToObj(Version::of).toList());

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
