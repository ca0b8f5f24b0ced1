package io.fleetplan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;

/**
 * The fingerprints that Avro's Python library gives a schema. Against the specification, its
 * canonical form keeps the braces of a primitive that has attributes: {@code {"type":"long"}}.
 */
final class PythonFingerprints {
  private final Predicate<Schema> keepsBraces;
  private final Set<String> defined = new HashSet<>();

  private PythonFingerprints(Predicate<Schema> keepsBraces) {
    this.keepsBraces = keepsBraces;
  }

  /** For the schema of a generated class. */
  static List<Long> of(Schema schema) {
    Predicate<Schema> asPrinted = Schema::hasProps;
    // The .avsc files lack the attribute that the code generator adds to each string.
    Predicate<Schema> asStored = primitive -> primitive.getLogicalType() != null;
    Predicate<Schema> withTheTimestampMendedByHand = asPrinted.and(asStored.negate());
    return Stream.of(asPrinted, asStored, withTheTimestampMendedByHand)
        .map(rule -> new PythonFingerprints(rule).form(schema).getBytes(UTF_8))
        .map(SchemaNormalization::fingerprint64)
        .toList();
  }

  private String form(Schema schema) {
    return switch (schema.getType()) {
      case RECORD, ENUM, FIXED ->
          defined.add(schema.getFullName()) ? define(schema) : '"' + schema.getFullName() + '"';
      case UNION -> schema.getTypes().stream().map(this::form).collect(joining(",", "[", "]"));
      case ARRAY -> "{\"type\":\"array\",\"items\":" + form(schema.getElementType()) + "}";
      case MAP -> "{\"type\":\"map\",\"values\":" + form(schema.getValueType()) + "}";
      default -> {
        String name = '"' + schema.getType().getName() + '"';
        yield keepsBraces.test(schema) ? "{\"type\":" + name + "}" : name;
      }
    };
  }

  private String define(Schema named) {
    if (named.getType() != Schema.Type.RECORD) {
      return SchemaNormalization.toParsingForm(named);
    }
    String fields =
        named.getFields().stream()
            .map(
                field ->
                    "{\"name\":\"%s\",\"type\":%s}".formatted(field.name(), form(field.schema())))
            .collect(joining(","));
    return "{\"name\":\"%s\",\"type\":\"record\",\"fields\":[%s]}"
        .formatted(named.getFullName(), fields);
  }
}
