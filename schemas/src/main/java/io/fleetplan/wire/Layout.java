package io.fleetplan.wire;

import io.fleetplan.VersionOne;
import io.fleetplan.wire.UndecodableException.Reason;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;

/**
 * A writer's schema unfolded into a tree. Unfolding refuses the schemas that would cost Avro's
 * resolver its stack or its heap: recursive ones, and those that multiply by reusing named types.
 *
 * @param path the names of the fields that lead here, with dots between them
 * @param kept whether the reader keeps this part, rather than skips it as a field it does not know
 * @param rule whether it is a field for one of the rules that version 1 lacks
 * @param parts a record's fields, a union's branches, or a collection's one item
 */
record Layout(Schema schema, String path, boolean kept, boolean rule, List<Layout> parts) {
  private static final int MAX_DEPTH = 32;
  private static final int MAX_NODES = 2_000;
  private static final int MAX_PATH_LENGTH = 1_000;

  static Layout of(Schema writer, Schema reader) {
    Set<String> known = paths(reader);
    Set<String> rules = new HashSet<>(known);
    rules.removeAll(paths(VersionOne.schema(reader)));
    rules.removeIf(path -> MessageType.NOT_RULES.stream().anyMatch(path::startsWith));
    return new Unfolder(known, rules).unfold(writer, "", 0);
  }

  /** The path of each field, at any depth. */
  static Set<String> paths(Schema schema) {
    Set<String> paths = new HashSet<>();
    new Unfolder(Set.of(), Set.of()).unfold(schema, "", 0).collectPaths(paths);
    return paths;
  }

  private void collectPaths(Set<String> paths) {
    paths.add(path);
    parts.forEach(part -> part.collectPaths(paths));
  }

  private static final class Unfolder {
    private final Set<String> keptPaths;
    private final Set<String> rulePaths;
    private int nodes;

    Unfolder(Set<String> keptPaths, Set<String> rulePaths) {
      this.keptPaths = keptPaths;
      this.rulePaths = rulePaths;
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
      return new Layout(schema, path, keptPaths.contains(path), rulePaths.contains(path), parts);
    }
  }
}
