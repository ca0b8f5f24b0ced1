package io.fleetplan.wire;

import io.fleetplan.VersionOne;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.io.Decoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.ResolvingDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.util.ByteBufferInputStream;
import org.jspecify.annotations.Nullable;

/** Builds objects of a reader's schema from a writer's data. Safe for many threads. */
final class Resolution {
  private final Schema writer;
  private final Schema reader;
  private final SpecificData model;

  // Kept here because Avro's own cache of resolvers would outlive the schema's eviction.
  private final AtomicReference<@Nullable ResolvingDecoder> spareResolver = new AtomicReference<>();

  Resolution(Schema writer, Schema reader, SpecificData model) {
    this.writer = writer;
    this.reader = reader;
    this.model = model;
  }

  Object read(byte[] value, int start) {
    DecoderFactory decoders = DecoderFactory.get();
    // A stream hides its length. Avro would compare that with the least size of the reader's items,
    // and so refuse an older writer's smaller ones.
    ByteBuffer data = ByteBuffer.wrap(value, start, value.length - start);
    Decoder in = decoders.directBinaryDecoder(new ByteBufferInputStream(List.of(data)), null);
    try {
      ResolvingDecoder resolver = spareResolver.getAndSet(null);
      if (resolver == null) {
        resolver = decoders.resolvingDecoder(writer, reader, in);
      }
      resolver.configure(in);
      Object message = new CompactReader(reader, model).readMessage(resolver);
      // The spare must not keep a large value alive.
      resolver.configure(decoders.binaryDecoder(new byte[0], null));
      spareResolver.set(resolver);
      return message;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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

    /** Most maps of resources are empty, and a million rates must not each keep their own. */
    @Override
    protected void readField(
        Object record, Schema.Field field, Object old, ResolvingDecoder in, Object state)
        throws IOException {
      super.readField(record, field, old, in, state);
      IndexedRecord fields = (IndexedRecord) record;
      if (field.schema().getType() == Schema.Type.MAP
          && VersionOne.lacks(field)
          && ((Map<?, ?>) fields.get(field.pos())).isEmpty()) {
        fields.put(field.pos(), Collections.emptyMap());
      }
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
