package io.fleetplan.wire;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.specific.SpecificRecord;

/** Makes older and newer relatives of the current schemas, and writes data with them. */
final class SchemaEdits {
  private static final ObjectMapper JSON = new ObjectMapper();

  private SchemaEdits() {}

  /** The schema without these fields, at any depth. */
  static Schema without(MessageType type, String... names) throws JsonProcessingException {
    JsonNode schema = JSON.readTree(type.schema().toString());
    dropFields(schema, List.of(names));
    return new Schema.Parser().parse(schema.toString());
  }

  /** The request's schema with a first field of this type, given as JSON. */
  static String requestWithExtra(String fieldType) throws JsonProcessingException {
    JsonNode schema = JSON.readTree(MessageType.REQUEST.schema().toString());
    ((ArrayNode) schema.get("fields"))
        .insert(0, JSON.readTree("{\"name\": \"extra\", \"type\": " + fieldType + "}"));
    return schema.toString();
  }

  static byte[] data(Schema schema, Object datum) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new GenericDatumWriter<Object>(schema)
        .write(datum, EncoderFactory.get().directBinaryEncoder(bytes, null));
    return bytes.toByteArray();
  }

  /** The message as a reader with this schema sees it. */
  static GenericRecord resolved(SpecificRecord message, Schema reader) throws IOException {
    byte[] data = MessageWriter.singleObject(MessageType.of(message.getClass())).write(message);
    BinaryMessageDecoder<GenericRecord> decoder =
        new BinaryMessageDecoder<>(new GenericData(), reader);
    decoder.addSchema(message.getSchema());
    return decoder.decode(data);
  }

  private static void dropFields(JsonNode node, List<String> names) {
    if (node.get("fields") instanceof ArrayNode fields) {
      fields.removeIf(field -> names.contains(field.path("name").asText()));
    }
    node.forEach(child -> dropFields(child, names));
  }
}
