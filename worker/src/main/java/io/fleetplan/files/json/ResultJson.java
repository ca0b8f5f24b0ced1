package io.fleetplan.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.fleetplan.Leg;
import io.fleetplan.PlanningResult;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.files.input.SavedSchedule;
import io.fleetplan.files.input.TextFile;
import io.fleetplan.text.Numbers;
import io.fleetplan.text.Text;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** Results in plain JSON. */
public final class ResultJson {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** All that a schedule written by hand must have. */
  private static final Set<String> ESSENTIAL =
      Set.of("vehicle", "trips", "from", "to", "departure", "arrival");

  private ResultJson() {}

  /** A result or a request, on one line. */
  public static String write(IndexedRecord message) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      writeValue(json, message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // JSON lets some characters through that steer a terminal; their escapes are valid JSON too.
    return Text.escape(text.toString());
  }

  public static List<SavedSchedule> read(TextFile file) {
    return JsonRecords.read(
            file,
            PlanningResult.getClassSchema(),
            PlanningResult.class,
            name -> !ESSENTIAL.contains(name))
        .stream()
        .map(result -> schedule(file, result))
        .toList();
  }

  private static SavedSchedule schedule(TextFile file, PlanningResult result) {
    Map<String, Map<String, Integer>> trips = new LinkedHashMap<>();
    Map<String, Map<String, Integer>> done = new LinkedHashMap<>();
    Map<String, List<Leg>> blocks = new LinkedHashMap<>();
    for (VehicleSchedule entry : result.getSchedule()) {
      blocks.put(entry.getVehicle(), entry.getBlock());
      if (!entry.getDone().isEmpty()) {
        done.put(entry.getVehicle(), entry.getDone());
      }
      if (trips.put(entry.getVehicle(), entry.getTrips()) != null) {
        throw file.error(
            "schedule lists vehicle "
                + Text.quote(entry.getVehicle())
                + " twice. Merge the two entries.");
      }
    }
    return new SavedSchedule(result.getRequestId(), trips, done, blocks, result.getTotalCost());
  }

  private static void writeValue(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value == null) {
      json.writeNull();
    } else if (value instanceof IndexedRecord record) {
      json.writeStartObject();
      for (Schema.Field field : record.getSchema().getFields()) {
        json.writeFieldName(field.name());
        writeValue(json, record.get(field.pos()));
      }
      json.writeEndObject();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        writeValue(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        writeValue(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Double number) {
      json.writeNumber(Numbers.plain(number));
    } else if (value instanceof Boolean truth) {
      json.writeBoolean(truth);
    } else if (value instanceof Number number) {
      json.writeNumber(number.longValue());
    } else {
      json.writeString(value.toString());
    }
  }
}
