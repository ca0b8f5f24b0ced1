package io.fleetplan.wire;

import io.fleetplan.wire.UndecodableException.Reason;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.avro.Resolver;
import org.apache.avro.Resolver.Action;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.SchemaCompatibility.SchemaIncompatibilityType;

/**
 * Whether a writer's data can be read. A union may have branches that the reader cannot take, such
 * as null for a number. As in Avro's resolution, those fail only the records that use them.
 */
final class Compatibility {
  private final Set<Layout> unreadable = Collections.newSetFromMap(new IdentityHashMap<>());

  /**
   * Compares the schemas.
   *
   * @throws UndecodableException if no record of this writer can be read
   */
  Compatibility(Layout writer, Schema reader) {
    List<Incompatibility> faults =
        SchemaCompatibility.checkReaderWriterCompatibility(reader, writer.schema())
            .getResult()
            .getIncompatibilities();
    // The resolver alone would read a record of any name.
    boolean misnamed =
        faults.stream().anyMatch(one -> one.getType() == SchemaIncompatibilityType.NAME_MISMATCH);
    if (!faults.isEmpty()
        && (misnamed || !isReadable(writer, Resolver.resolve(writer.schema(), reader)))) {
      Incompatibility first = faults.get(0);
      throw new UndecodableException(
          Reason.INCOMPATIBLE_SCHEMA,
          ("A %s cannot be read as a %s (%s at %s: %s). Check the topic, and compare the schema"
                  + " with the one that `fleetplan schema` prints.")
              .formatted(
                  writer.schema().getFullName(),
                  reader.getName(),
                  first.getType(),
                  first.getLocation(),
                  first.getMessage()));
    }
  }

  /** Returns the branch of a union that a record has chosen, if it can be read. */
  Layout require(Layout branch) {
    if (!unreadable.isEmpty() && unreadable.contains(branch)) {
      throw new UndecodableException(
          Reason.INCOMPATIBLE_SCHEMA,
          ("The field %s holds a %s, which the contract does not allow there. Give it a value of"
                  + " the type that `fleetplan schema` prints.")
              .formatted(branch.path(), branch.schema().getName()));
    }
    return branch;
  }

  private boolean isReadable(Layout part, Action action) {
    List<Layout> parts = part.parts();
    if (action instanceof Resolver.WriterUnion union) {
      int readable = 0;
      for (int i = 0; i < parts.size(); i++) {
        if (isReadable(parts.get(i), union.actions[i])) {
          readable++;
        } else {
          unreadable.add(parts.get(i));
        }
      }
      return readable > 0;
    } else if (action instanceof Resolver.RecordAdjust record) {
      return IntStream.range(0, parts.size())
          .allMatch(i -> isReadable(parts.get(i), record.fieldActions[i]));
    } else if (action instanceof Resolver.Container container) {
      return isReadable(parts.get(0), container.elementAction);
    } else if (action instanceof Resolver.ReaderUnion union) {
      return isReadable(part, union.actualAction);
    } else if (action instanceof Resolver.EnumAdjust symbols) {
      return IntStream.of(symbols.adjustments).allMatch(index -> index >= 0);
    }
    return action.type != Action.Type.ERROR;
  }
}
