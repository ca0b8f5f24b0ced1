package io.fleetplan.service.delivery;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the answers of each transaction, so that one which cannot be written in time holds up no
 * other. Transactions that time out get smaller until such an answer is alone. It is then tried
 * again after a pause, and in the end replaced by its small stand-in.
 */
final class Batching {
  private static final long MOST_BYTES = 2 << 20;
  // A stand-in has up to 8 KiB of headers, so nothing this small is worth replacing.
  private static final long SMALL_BYTES = 64 << 10;
  private static final long RETRY_NANOS = Duration.ofSeconds(15).toNanos();
  private static final long MEMORY_NANOS = Duration.ofMinutes(10).toNanos();
  // Each try stops all answers for a time-out. A dead letter's bytes are still in the requests
  // topic, while a result is dear to make again.
  private static final int TRIES_OF_A_DEAD_LETTER = 1;
  private static final int TRIES_OF_A_RESULT = 2;

  /** The last dead letter that timed out, which tells the fate of any as large. */
  private record Precedent(long bytes, Obstacle obstacle, long nanos) {}

  private long maxBytes = MOST_BYTES;
  private @Nullable Precedent precedent;

  /** The oldest answer that is due, and as many later ones as fit. */
  List<OutboundRecord> next(List<OutboundRecord> waiting, long nowNanos) {
    List<OutboundRecord> batch = new ArrayList<>();
    long bytes = 0;
    for (OutboundRecord answer : waiting) {
      if (precedent != null
          && answer.isDeadLetter()
          && answer.size() >= precedent.bytes()
          && nowNanos - precedent.nanos() < MEMORY_NANOS) {
        answer.shrink(precedent.obstacle());
      }
      if (answer.isDue(nowNanos) && (batch.isEmpty() || bytes + answer.size() <= maxBytes)) {
        batch.add(answer);
        bytes += answer.size();
      }
    }
    return batch;
  }

  void committed() {
    maxBytes = Math.min(MOST_BYTES, 2 * maxBytes);
  }

  void timedOut(List<OutboundRecord> batch, Obstacle obstacle, long nowNanos) {
    long bytes = batch.stream().mapToLong(OutboundRecord::size).sum();
    if (bytes <= SMALL_BYTES) {
      return;
    }
    if (batch.size() > 1) {
      maxBytes = Math.max(SMALL_BYTES, bytes / 4);
      return;
    }
    OutboundRecord answer = batch.get(0);
    int tries = answer.isDeadLetter() ? TRIES_OF_A_DEAD_LETTER : TRIES_OF_A_RESULT;
    // A quota is certain, while a slow write may have been a replica's passing trouble.
    if (answer.timeouts() + (obstacle == Obstacle.QUOTA ? 1 : 0) < tries) {
      answer.putOff(nowNanos + RETRY_NANOS);
      return;
    }
    answer.shrink(obstacle);
    if (answer.isDeadLetter()) {
      // Half, since what only just missed the time-out would stall the others nearly as long.
      precedent = new Precedent(Math.max(SMALL_BYTES, bytes / 2), obstacle, nowNanos);
    }
  }
}
