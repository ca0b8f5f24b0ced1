package io.fleetplan.files.json;

import static io.fleetplan.text.Text.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.VehicleSchedule;
import io.fleetplan.VersionOne;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.jspecify.annotations.Nullable;

/** Reads plain JSON into the generated classes, field by field as their schema describes them. */
final class JsonRecords {
  /** NaN is let through so that validation can refuse it by name, with all the other faults. */
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private static final SpecificData MODEL = SpecificData.get();

  private final TextFile file;
  private final Schema root;
  private final JsonParser parser;
  private final Predicate<String> mayBeAbsent;

  /** A rate needs no time on a timetable, and whether there is one is known only at the end. */
  private @Nullable BadFileException lackOfTime;

  private JsonRecords(
      TextFile file, Schema root, JsonParser parser, Predicate<String> mayBeAbsent) {
    this.root = root;
    this.file = file;
    this.parser = parser;
    this.mayBeAbsent = mayBeAbsent;
  }

  /**
   * Reads one record, several in a row, or an array of them.
   *
   * @param mayBeAbsent the names of fields that may be left out although they have no default
   */
  static <T> List<T> read(
      TextFile file, Schema schema, Class<T> type, Predicate<String> mayBeAbsent) {
    try (JsonParser parser = FACTORY.createParser(file.reader())) {
      return new JsonRecords(file, schema, parser, mayBeAbsent)
          .all(schema).stream().map(type::cast).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Object> all(Schema schema) throws IOException {
    List<Object> records = new ArrayList<>();
    try {
      while (parser.nextToken() != null) {
        if (parser.hasToken(JsonToken.START_ARRAY)) {
          records.addAll(array(schema));
        } else {
          records.add(record(schema));
        }
      }
    } catch (JsonProcessingException e) {
      throw file.error(JsonErrors.syntax(e, parser.currentLocation()));
    }
    if (records.isEmpty()) {
      throw file.error("is an empty list. Put at least one object in it.");
    }
    return records;
  }

  private Object value(Schema schema) throws IOException {
    return switch (schema.getType()) {
      case RECORD -> record(schema);
      case ARRAY -> array(schema.getElementType());
      case MAP -> map(schema.getValueType());
      case UNION -> value(schema.getTypes().get(1));
      case ENUM -> symbol(schema);
      case STRING -> text();
      case INT -> Integer.valueOf((int) whole(Integer.MIN_VALUE, Integer.MAX_VALUE));
      case LONG ->
          schema.getLogicalType() == null ? whole(Long.MIN_VALUE, Long.MAX_VALUE) : instant();
      case DOUBLE -> {
        expect(
            parser.currentToken().isNumeric(),
            isClockTime()
                ? "a number of minutes, such as 450 for 7:30"
                : "a number, without quotes");
        yield parser.getDoubleValue();
      }
      case BOOLEAN -> {
        expect(parser.currentToken().isBoolean(), "true or false");
        yield parser.getBooleanValue();
      }
      default -> throw new IllegalArgumentException("No JSON form for " + schema);
    };
  }

  private Object record(Schema schema) throws IOException {
    expect(parser.hasToken(JsonToken.START_OBJECT), "an object in { }");
    IndexedRecord record = (IndexedRecord) MODEL.newRecord(null, schema);
    boolean[] seen = new boolean[schema.getFields().size()];
    boolean hasTrips = false;
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      Schema.Field field = field(schema, parser.currentName());
      refuseRepeat(seen[field.pos()]);
      seen[field.pos()] = true;
      if (parser.nextToken() == JsonToken.VALUE_NULL && isOptional(field)) {
        putDefault(record, field);
      } else {
        record.put(field.pos(), value(field.schema()));
        hasTrips |= field.name().equals("trips");
      }
    }
    for (Schema.Field field : schema.getFields()) {
      if (!seen[field.pos()]) {
        if (record instanceof Rate && field.name().equals("time")) {
          lackOfTime = lackOfTime == null ? lack(field) : lackOfTime;
        } else if (record instanceof VehicleSchedule entry
            && field.name().equals("trips")
            && seen[schema.getField("block").pos()]) {
          // The legs say it all.
          entry.setTrips(Map.of());
        } else if (!isOptional(field)) {
          throw lack(field);
        }
        putDefault(record, field);
      }
    }
    // The schema's default would turn a forgotten field into a line that needs nothing.
    if (record instanceof Line line
        && !hasTrips
        && line.getDemand() == null
        && line.getDepartures().isEmpty()) {
      throw error(
          "lacks the field \"trips\". Add it, or give the line a \"demand\" or \"departures\".");
    }
    if (record instanceof PlanningRequest request && lackOfTime != null) {
      if (request.getLines().stream().allMatch(line -> line.getDepartures().isEmpty())) {
        throw lackOfTime;
      }
      lackOfTime = null;
    }
    return record;
  }

  private BadFileException lack(Schema.Field field) {
    return error("lacks the field " + quote(field.name()) + ". Add it.");
  }

  private Schema.Field field(Schema schema, String name) {
    Schema.Field field = schema.getField(name);
    if (field == null) {
      throw error("is not a known field. " + FieldHints.of(name, schema, root));
    }
    return field;
  }

  private boolean isOptional(Schema.Field field) {
    return field.hasDefaultValue() || mayBeAbsent.test(field.name());
  }

  private static void putDefault(IndexedRecord record, Schema.Field field) {
    // A new record has the defaults of the newer fields, and shares one empty map for them.
    if (field.hasDefaultValue() && !VersionOne.lacks(field)) {
      record.put(field.pos(), MODEL.deepCopy(field.schema(), MODEL.getDefaultValue(field)));
    }
  }

  private List<Object> array(Schema items) throws IOException {
    expect(parser.hasToken(JsonToken.START_ARRAY), "a list in [ ]");
    List<Object> list = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      list.add(value(items));
    }
    return list;
  }

  private Map<String, Object> map(Schema values) throws IOException {
    expect(parser.hasToken(JsonToken.START_OBJECT), "an object in { }, keyed by name");
    Map<String, Object> map = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      refuseRepeat(map.containsKey(key));
      parser.nextToken();
      map.put(key, value(values));
    }
    return map;
  }

  private boolean isClockTime() throws IOException {
    return parser.hasToken(JsonToken.VALUE_STRING)
        && parser.getText().matches("\\d+(:\\d\\d){1,2}");
  }

  private Object symbol(Schema schema) throws IOException {
    String symbol = text().toUpperCase(Locale.ROOT);
    expect(schema.hasEnumSymbol(symbol), "one of " + String.join(", ", schema.getEnumSymbols()));
    return MODEL.createEnum(symbol, schema);
  }

  private String text() throws IOException {
    expect(parser.hasToken(JsonToken.VALUE_STRING), "text in quotes");
    return parser.getText();
  }

  private long whole(long least, long most) throws IOException {
    expect(parser.currentToken().isNumeric() && !parser.isNaN(), "a whole number, without quotes");
    BigDecimal number = parser.getDecimalValue();
    if (number.compareTo(BigDecimal.valueOf(least)) < 0
        || number.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw error(
          "is " + parser.getText() + ", which is far beyond its limit. Use a smaller number.");
    }
    expect(number.stripTrailingZeros().scale() <= 0, "a whole number");
    return number.longValue();
  }

  private Instant instant() throws IOException {
    if (parser.currentToken().isNumeric()) {
      return Instant.ofEpochMilli(whole(Long.MIN_VALUE, Long.MAX_VALUE));
    }
    try {
      return Instant.ofEpochMilli(OffsetDateTime.parse(text()).toInstant().toEpochMilli());
    } catch (DateTimeParseException | ArithmeticException e) {
      throw unexpected("an ISO-8601 time with its zone, such as \"2030-01-31T06:00:00Z\"");
    }
  }

  private void refuseRepeat(boolean isRepeat) {
    if (isRepeat) {
      throw error("is a duplicate key. Remove one of the two.");
    }
  }

  private void expect(boolean isFound, String wanted) throws IOException {
    if (!isFound) {
      throw unexpected(wanted);
    }
  }

  private BadFileException unexpected(String wanted) throws IOException {
    String found =
        switch (parser.currentToken()) {
          case START_ARRAY -> "a list";
          case START_OBJECT -> "an object";
          case VALUE_STRING -> quote(parser.getText());
          default -> parser.getText();
        };
    return error("is " + found + ". Write " + wanted + ".");
  }

  private BadFileException error(String complaint) {
    return file.error(JsonErrors.atCurrentValue(parser, complaint));
  }
}
