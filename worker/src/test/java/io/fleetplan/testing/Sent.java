package io.fleetplan.testing;

import java.nio.ByteBuffer;

/**
 * A record in the requests topic.
 *
 * @param requestId null for bytes that may not be a request
 * @param value kept only for such bytes
 * @param correlation the value of its {@link #CORRELATION} header
 */
public record Sent(Place place, String requestId, ByteBuffer value, String correlation) {
  public static final String CORRELATION = "correlation-id";
}
