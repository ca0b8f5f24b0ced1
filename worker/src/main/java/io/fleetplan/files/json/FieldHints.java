package io.fleetplan.files.json;

import static io.fleetplan.text.Text.quote;

import io.fleetplan.files.input.Spelling;
import io.fleetplan.files.words.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.Schema;

/** Says what the author of an unknown field may have wanted, where that is more than a guess. */
final class FieldHints {
  private FieldHints() {}

  /** For a name that {@code record} lacks, in a message whose whole schema is {@code root}. */
  static String of(String name, Schema record, Schema root) {
    List<String> names = record.getFields().stream().map(Schema.Field::name).toList();
    String key = Spelling.key(name);
    Optional<String> slip = Spelling.meant(name, names);
    Optional<String> hint =
        slip.filter(field -> Spelling.key(field).equals(key))
            .map(FieldHints::didYouMean)
            .or(() -> homeAndMeaning(key, root))
            .or(() -> slip.map(FieldHints::didYouMean));
    return hint.map(text -> text + " ").orElse("")
        + "The fields here are "
        + String.join(", ", names)
        + ".";
  }

  private static String didYouMean(String field) {
    return "Did you mean " + quote(field) + "?";
  }

  /** A timetable's field, such as distance, is also a word for a rule without one. */
  private static Optional<String> homeAndMeaning(String key, Schema root) {
    return Stream.concat(
            home(key, root).stream(),
            root.getField("lines") == null ? Stream.empty() : meaning(key).stream())
        .reduce((place, sense) -> place + " Without a timetable: " + sense);
  }

  private static Optional<String> meaning(String key) {
    return Stream.of(Field.values()).flatMap(field -> field.hint(key).stream()).findFirst();
  }

  /** Where a field of this very name belongs, if it was only put on the wrong level. */
  private static Optional<String> home(String key, Schema root) {
    List<String> paths = new ArrayList<>();
    collect(key, root, "", paths);
    return paths.isEmpty()
        ? Optional.empty()
        : Optional.of("It belongs at " + String.join(" or ", paths) + ".");
  }

  private static void collect(String key, Schema schema, String path, List<String> paths) {
    switch (schema.getType()) {
      case ARRAY -> collect(key, schema.getElementType(), path + "[]", paths);
      case MAP -> collect(key, schema.getValueType(), path + ".LINE", paths);
      case RECORD -> {
        for (Schema.Field field : schema.getFields()) {
          String inner = path.isEmpty() ? field.name() : path + "." + field.name();
          if (Spelling.key(field.name()).equals(key)) {
            paths.add(path.isEmpty() ? "the top level, as " + inner : inner);
          }
          collect(key, field.schema(), inner, paths);
        }
      }
      default -> {}
    }
  }
}
