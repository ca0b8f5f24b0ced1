package io.fleetplan.wire;

import io.fleetplan.wire.UndecodableException.Reason;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.Schema;

/**
 * A writer's schema unfolded into a tree. Unfolding refuses the schemas that would cost Avro's
 * resolver its stack or its heap: recursive ones, and those that multiply by reusing named types.
 *
 * @param path the names of the fields that lead here, with dots between them
 * @param kept whether the reader keeps this part, rather than skips it as a field it does not know
 * @param parts a record's fields, a union's branches, or a collection's one item
 */
record Layout(Schema schema, String path, boolean kept, List<Layout> parts) {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_NODES = 2_000;
  private static final int MAX_PATH_LENGTH = 1_000;

  static Layout of(Schema writer, Schema reader) {
    List<String> readerPaths = new ArrayList<>();
    new Unfolder(List.of()).unfold(reader, "", 0).collectPaths(readerPaths);
    return new Unfolder(readerPaths).unfold(writer, "", 0);
  }

  private void collectPaths(List<String> paths) {
    paths.add(path);
    parts.forEach(part -> part.collectPaths(paths));
  }

  private static final class Unfolder {
    private final List<String> keptPaths;
    private int nodes;

    Unfolder(List<String> keptPaths) {
      this.keptPaths = keptPaths;
    }

    Layout unfold(Schema schema, String path, int depth) {
      if (depth > MAX_DEPTH || ++nodes > MAX_NODES || path.length() > MAX_PATH_LENGTH) {
        throw new UndecodableException(
            Reason.INCOMPATIBLE_SCHEMA,
            ("The writer's schema is recursive, over %d levels deep, or has over %d parts. Write"
                    + " with the schema that `fleetplan schema` prints, or a simpler variant.")
                .formatted(MAX_DEPTH, MAX_NODES));
      }
      List<Layout> parts = new ArrayList<>();
      switch (schema.getType()) {
        case RECORD -> {
          for (Schema.Field field : schema.getFields()) {
            String fieldPath = path.isEmpty() ? field.name() : path + "." + field.name();
            parts.add(unfold(field.schema(), fieldPath, depth + 1));
          }
        }
        case UNION -> schema.getTypes().forEach(type -> parts.add(unfold(type, path, depth + 1)));
        case ARRAY -> parts.add(unfold(schema.getElementType(), path, depth + 1));
        case MAP -> parts.add(unfold(schema.getValueType(), path, depth + 1));
        default -> {}
      }
      return new Layout(schema, path, keptPaths.contains(path), parts);
    }
  }
}
