package io.fleetplan.service.cancellation;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetplan.service.delivery.Origin;
import io.fleetplan.wire.CancelScope;
import io.fleetplan.wire.HeaderNames;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** The most recent cancellations, as many as fit in a fixed amount of memory. */
public final class Cancellations {
  // A later cancellation covers what an earlier one did; a few allow for racing senders.
  private static final int KEPT_PER_ID = 4;
  private static final int ENTRY_OVERHEAD = 280;

  /**
   * Offsets mean something only in the requests topic that they were taken from.
   *
   * @param scope kept as bytes, which take far less room than what they describe
   * @param topicId of that topic, as far as is known
   * @param named whether the cancellation itself named it
   */
  private record Entry(List<Header> scope, long timestamp, @Nullable Uuid topicId, boolean named) {
    boolean covers(Origin request) {
      boolean byScope =
          CancelScope.of(new RecordHeaders(scope), timestamp)
              .covers(request.partition().id().partition(), request.offset(), request.timestamp());
      return byScope && (scope.isEmpty() || isOfItsTopic(request));
    }

    private boolean isOfItsTopic(Origin request) {
      if (request.partition().topicId().equals(topicId)) {
        return true;
      }
      // A request sent after the cancellation is in a newer topic, unless its clock is plainly off.
      return !named
          && (request.timestamp() <= timestamp || request.timestamp() > System.currentTimeMillis());
    }
  }

  private final long maxBytes;
  private final Map<String, List<Entry>> oldestFirst = new LinkedHashMap<>();
  private long bytes;

  public Cancellations(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /** The {@code currentTopic} is the id of the requests topic, if the cancellation is fresh. */
  synchronized void add(
      String requestId, Headers headers, long timestamp, @Nullable Uuid currentTopic) {
    List<Entry> entries = new ArrayList<>();
    List<Entry> earlier = oldestFirst.remove(requestId);
    if (earlier != null) {
      bytes -= sizeOf(requestId, earlier);
      entries.addAll(earlier.subList(earlier.size() < KEPT_PER_ID ? 0 : 1, earlier.size()));
    }
    Header scope = headers.lastHeader(HeaderNames.CANCEL_BEFORE);
    Uuid named = namedTopic(headers);
    entries.add(
        new Entry(
            scope == null
                ? List.of()
                : List.of(new RecordHeader(HeaderNames.CANCEL_BEFORE, scope.value())),
            timestamp,
            named == null ? currentTopic : named,
            named != null));
    oldestFirst.put(requestId, entries);
    bytes += sizeOf(requestId, entries);
    forgetOldest();
  }

  public synchronized boolean cover(String requestId, Origin request) {
    List<Entry> entries = oldestFirst.get(requestId);
    return entries != null && entries.stream().anyMatch(entry -> entry.covers(request));
  }

  private static @Nullable Uuid namedTopic(Headers headers) {
    Header header = headers.lastHeader(HeaderNames.CANCEL_TOPIC_ID);
    try {
      return header == null || header.value() == null
          ? null
          : Uuid.fromString(new String(header.value(), UTF_8));
    } catch (IllegalArgumentException damaged) {
      return null;
    }
  }

  private void forgetOldest() {
    Iterator<Map.Entry<String, List<Entry>>> ids = oldestFirst.entrySet().iterator();
    while (bytes > maxBytes) {
      Map.Entry<String, List<Entry>> oldest = ids.next();
      bytes -= sizeOf(oldest.getKey(), oldest.getValue());
      ids.remove();
    }
  }

  private static long sizeOf(String requestId, List<Entry> entries) {
    long size = ENTRY_OVERHEAD + 2L * requestId.length();
    for (Entry entry : entries) {
      size += Origin.sizeOf(entry.scope());
    }
    return size;
  }
}
