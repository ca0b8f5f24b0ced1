package io.fleetplan.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.util.internal.Accessor;
import org.jspecify.annotations.Nullable;

/** Tells whether a field that the reader skips holds the default that its writer gave it. */
final class WriterDefaults {
  private static final String PROPERTY = "fleetplan.default";

  /** In characters of JSON. A longer default counts as none, so that cached schemas stay small. */
  private static final int MAX_LENGTH = 512;

  private static final ObjectMapper JSON = new ObjectMapper();

  private final IdentityHashMap<Schema.Field, JsonNode> parsed = new IdentityHashMap<>();
  private @Nullable BinaryDecoder spareDecoder;

  /** Notes a schema's defaults on its canonical form, which has lost them, and returns that. */
  static Schema keep(Schema written, Schema canonical) {
    copy(written, canonical, new HashSet<>());
    return canonical;
  }

  private static void copy(Schema from, Schema to, Set<String> done) {
    switch (from.getType()) {
      case ARRAY -> copy(from.getElementType(), to.getElementType(), done);
      case MAP -> copy(from.getValueType(), to.getValueType(), done);
      case UNION -> {
        for (int branch = 0; branch < from.getTypes().size(); branch++) {
          copy(from.getTypes().get(branch), to.getTypes().get(branch), done);
        }
      }
      case RECORD -> {
        if (done.add(from.getFullName())) {
          for (Schema.Field field : from.getFields()) {
            Schema.Field twin = to.getFields().get(field.pos());
            String json = String.valueOf(Accessor.defaultValue(field));
            if (json.length() <= MAX_LENGTH) {
              twin.addProp(PROPERTY, json);
            }
            copy(field.schema(), twin.schema(), done);
          }
        }
      }
      default -> {}
    }
  }

  /** The bytes must have passed a {@link Scan}. A field without a default has null for one. */
  boolean isHeld(Schema.Field field, byte[] bytes, int start, int end) throws IOException {
    BinaryDecoder in = DecoderFactory.get().binaryDecoder(bytes, start, end - start, spareDecoder);
    spareDecoder = in;
    return matches(field.schema(), defaultOf(field), in);
  }

  private JsonNode defaultOf(Schema.Field field) throws JsonProcessingException {
    JsonNode known = parsed.get(field);
    if (known == null) {
      known = JSON.readTree(String.valueOf(field.getProp(PROPERTY)));
      parsed.put(field, known);
    }
    return known;
  }

  private boolean matches(Schema schema, JsonNode expected, BinaryDecoder in) throws IOException {
    return switch (schema.getType()) {
      case NULL -> expected.isNull();
      case BOOLEAN -> expected.isBoolean() && expected.asBoolean() == in.readBoolean();
      case INT, LONG -> expected.isNumber() && expected.asLong() == in.readLong();
      case FLOAT -> expected.isNumber() && expected.floatValue() == in.readFloat();
      case DOUBLE -> expected.isNumber() && expected.asDouble() == in.readDouble();
      case ENUM -> schema.getEnumSymbols().get(in.readEnum()).equals(expected.textValue());
      case STRING -> in.readString().equals(expected.textValue());
      case BYTES -> matchesBytes(in.readInt(), expected, in);
      case FIXED -> matchesBytes(schema.getFixedSize(), expected, in);
      case UNION -> matches(schema.getTypes().get(in.readIndex()), expected, in);
      case ARRAY -> expected.isArray() && matchesItems(schema.getElementType(), expected, in);
      case MAP -> expected.isObject() && matchesItems(schema.getValueType(), expected, in);
      case RECORD -> expected.isObject() && matchesFields(schema, expected, in);
    };
  }

  private static boolean matchesBytes(int length, JsonNode expected, BinaryDecoder in)
      throws IOException {
    if (!expected.isTextual() || expected.textValue().length() != length) {
      return false;
    }
    byte[] found = new byte[length];
    in.readFixed(found);
    return new String(found, ISO_8859_1).equals(expected.textValue());
  }

  private boolean matchesItems(Schema items, JsonNode expected, BinaryDecoder in)
      throws IOException {
    int seen = 0;
    for (long block = in.readLong(); block != 0; block = in.readLong()) {
      if (block < 0) {
        in.readLong();
      }
      for (long left = Math.abs(block); left > 0; left--, seen++) {
        JsonNode item = expected.isArray() ? expected.get(seen) : expected.get(in.readString());
        if (item == null || !matches(items, item, in)) {
          return false;
        }
      }
    }
    return seen == expected.size();
  }

  private boolean matchesFields(Schema record, JsonNode expected, BinaryDecoder in)
      throws IOException {
    for (Schema.Field field : record.getFields()) {
      JsonNode part = expected.has(field.name()) ? expected.get(field.name()) : defaultOf(field);
      if (!matches(field.schema(), part, in)) {
        return false;
      }
    }
    return true;
  }
}
