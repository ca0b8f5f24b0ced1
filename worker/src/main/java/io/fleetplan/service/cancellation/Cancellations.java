package io.fleetplan.service.cancellation;

import io.fleetplan.service.delivery.Origin;
import io.fleetplan.wire.CancelScope;
import io.fleetplan.wire.HeaderNames;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeader;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** The most recent cancellations, as many as fit in a fixed amount of memory. */
public final class Cancellations {
  // A later cancellation covers what an earlier one did; a few allow for racing senders.
  private static final int KEPT_PER_ID = 4;
  private static final int ENTRY_OVERHEAD = 250;

  /** Kept as bytes, which take far less room than the scope that they describe. */
  private record Entry(List<Header> scope, long timestamp) {
    boolean covers(Origin request) {
      return CancelScope.of(new RecordHeaders(scope), timestamp)
          .covers(request.partition().id().partition(), request.offset(), request.timestamp());
    }
  }

  private final long maxBytes;
  private final Map<String, List<Entry>> oldestFirst = new LinkedHashMap<>();
  private long bytes;

  public Cancellations(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  public synchronized void add(String requestId, Headers headers, long timestamp) {
    List<Entry> entries = new ArrayList<>();
    List<Entry> earlier = oldestFirst.remove(requestId);
    if (earlier != null) {
      bytes -= sizeOf(requestId, earlier);
      entries.addAll(earlier.subList(earlier.size() < KEPT_PER_ID ? 0 : 1, earlier.size()));
    }
    Header scope = headers.lastHeader(HeaderNames.CANCEL_BEFORE);
    entries.add(
        new Entry(
            scope == null
                ? List.of()
                : List.of(new RecordHeader(HeaderNames.CANCEL_BEFORE, scope.value())),
            timestamp));
    oldestFirst.put(requestId, entries);
    bytes += sizeOf(requestId, entries);
    forgetOldest();
  }

  public synchronized boolean cover(String requestId, Origin request) {
    List<Entry> entries = oldestFirst.get(requestId);
    return entries != null && entries.stream().anyMatch(entry -> entry.covers(request));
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
