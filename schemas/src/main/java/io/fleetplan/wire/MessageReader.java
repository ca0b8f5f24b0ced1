package io.fleetplan.wire;

import io.fleetplan.wire.UndecodableException.Reason;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaCompatibility.Incompatibility;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.ResolvingDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.jspecify.annotations.Nullable;

/** Reads one type of message from the data of one writer's schema. Safe for many threads. */
final class MessageReader {
  private final MessageType type;
  private final Schema writer;
  private final Layout layout;
  private final SpecificData model;
  private final Contract.Version version;

  // Kept here because Avro's own cache of resolvers would outlive this reader's eviction.
  private final AtomicReference<@Nullable ResolvingDecoder> spareResolver = new AtomicReference<>();

  MessageReader(MessageType type, Schema writer, Contract contract) {
    this.type = type;
    this.writer = writer;
    this.layout = Layout.of(writer, type.schema());
    requireCompatible(writer, type.schema());
    this.model = SpecificData.getForSchema(type.schema());
    this.version = contract.versionOf(writer);
  }

  /** The version in which to answer, if this reads requests. */
  Contract.Version version() {
    return version;
  }

  Findings scan(byte[] value, int start) {
    return Scan.of(value, start, layout, type);
  }

  /** Builds the message. The value must have been scanned without a problem. */
  Object read(byte[] value, int start) {
    DecoderFactory decoders = DecoderFactory.get();
    Decoder in = decoders.binaryDecoder(value, start, value.length - start, null);
    try {
      ResolvingDecoder resolver = spareResolver.getAndSet(null);
      if (resolver == null) {
        resolver = decoders.resolvingDecoder(writer, type.schema(), in);
      }
      resolver.configure(in);
      Object message = new CompactReader(type.schema(), model).readMessage(resolver);
      // The spare must not keep a large value alive.
      resolver.configure(decoders.binaryDecoder(new byte[0], null));
      spareResolver.set(resolver);
      return message;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireCompatible(Schema writer, Schema reader) {
    List<Incompatibility> faults =
        SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
            .getResult()
            .getIncompatibilities();
    if (!faults.isEmpty()) {
      Incompatibility first = faults.get(0);
      throw new UndecodableException(
          Reason.INCOMPATIBLE_SCHEMA,
          ("A %s cannot be read as a %s (%s at %s: %s). Check the topic, and compare the schema"
                  + " with the one that `fleetplan schema` prints.")
              .formatted(
                  writer.getFullName(),
                  reader.getName(),
                  first.getType(),
                  first.getLocation(),
                  first.getMessage()));
    }
  }

  /** Keeps the order of maps, and one copy of each id: a line's id recurs in every vehicle. */
  private static final class CompactReader extends SpecificDatumReader<Object> {
    private final Map<Object, Object> ids = new HashMap<>();

    CompactReader(Schema schema, SpecificData model) {
      super(schema, schema, model);
    }

    Object readMessage(ResolvingDecoder in) throws IOException {
      Object message = read(null, getExpected(), in);
      in.drain();
      return message;
    }

    @Override
    protected Object newMap(Object old, int size) {
      return new LinkedHashMap<>();
    }

    @Override
    protected Object readMapKey(Object old, Schema expected, Decoder in) throws IOException {
      return readString(old, expected, in);
    }

    @Override
    protected Object readString(Object old, Schema expected, Decoder in) throws IOException {
      String text = in.readString();
      if (ids.size() < Limits.MAX_LINES + Limits.MAX_VEHICLES) {
        ids.putIfAbsent(text, text);
      }
      return ids.getOrDefault(text, text);
    }
  }
}
