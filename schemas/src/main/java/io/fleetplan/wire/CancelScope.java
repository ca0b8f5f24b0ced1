package io.fleetplan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * Which of the request records with its id a cancellation covers: those sent before it.
 *
 * <p>The header {@link HeaderNames#CANCEL_BEFORE} says so exactly, as {@code partition:offset}
 * pairs with commas between them. Without a readable header the records' timestamps decide, and
 * those are only as good as the clocks that set them.
 */
public final class CancelScope {
  private static final Pattern PAIR = Pattern.compile(" *(\\d{1,9}):(\\d{1,18}) *");
  private static final int MAX_HEADER_BYTES = 1 << 16;

  private final Map<Integer, Long> endOffsets;
  private final long timestamp;

  private CancelScope(Map<Integer, Long> endOffsets, long timestamp) {
    this.endOffsets = endOffsets;
    this.timestamp = timestamp;
  }

  /** The scope of the cancellation record with these headers and this timestamp. */
  public static CancelScope of(Headers headers, long timestamp) {
    Header header = headers.lastHeader(HeaderNames.CANCEL_BEFORE);
    return new CancelScope(parse(header == null ? null : header.value()), timestamp);
  }

  /** The header value that covers the records below these offsets, given by partition. */
  public static byte[] headerValue(Map<Integer, Long> endOffsets) {
    return new TreeMap<>(endOffsets)
        .entrySet().stream()
            .map(end -> end.getKey() + ":" + end.getValue())
            .collect(joining(","))
            .getBytes(UTF_8);
  }

  public boolean covers(int partition, long offset, long requestTimestamp) {
    return endOffsets.isEmpty()
        ? requestTimestamp <= timestamp
        : offset < endOffsets.getOrDefault(partition, 0L);
  }

  private static Map<Integer, Long> parse(byte @Nullable [] value) {
    if (value == null || value.length > MAX_HEADER_BYTES) {
      return Map.of();
    }
    Map<Integer, Long> endOffsets = new HashMap<>();
    for (String text : new String(value, UTF_8).split(",", -1)) {
      Matcher pair = PAIR.matcher(text);
      if (!pair.matches()) {
        return Map.of();
      }
      endOffsets.put(Integer.valueOf(pair.group(1)), Long.valueOf(pair.group(2)));
    }
    return Map.copyOf(endOffsets);
  }
}
