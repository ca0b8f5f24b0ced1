package io.fleetplan.service.delivery;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Which records of a partition are answered: all below {@code horizon}, except those in {@code
 * open}. Listing the open ones keeps it short however many overtake a long solve.
 *
 * <p>It is committed as the lowest open offset, with the metadata {@code fleetplan/1;STEPS;CHECK}.
 * The steps, joined by commas, lead from that offset to each further open one and last to the
 * horizon. The check is the CRC-32 of {@code TOPIC;PARTITION;OFFSET;STEPS}, in eight hex digits.
 *
 * @param open ascending, and all below the horizon
 */
public record CommitMetadata(List<Long> open, long horizon) {
  private static final String VERSION = "fleetplan/1";
  private static final Pattern METADATA = Pattern.compile(VERSION + ";([0-9,]+);([0-9a-f]{8})");

  /** Everything below the offset is answered, and nothing from it on. */
  public static CommitMetadata at(long offset) {
    return new CommitMetadata(List.of(), offset);
  }

  /** The shortest commit that says the same: open offsets just below the horizon lower it. */
  public static CommitMetadata of(NavigableSet<Long> open, long horizon) {
    long lowered = horizon;
    while (open.contains(lowered - 1)) {
      lowered--;
    }
    return new CommitMetadata(List.copyOf(open.headSet(lowered, false)), lowered);
  }

  /** Empty if the metadata is damaged, another program's, or meant for another offset. */
  public static Optional<CommitMetadata> parse(
      TopicPartition partition, OffsetAndMetadata committed) {
    if (committed.metadata().isEmpty()) {
      return Optional.of(at(committed.offset()));
    }
    Matcher parts = METADATA.matcher(committed.metadata());
    if (!parts.matches()
        || !parts.group(2).equals(check(partition, committed.offset(), parts.group(1)))) {
      return Optional.empty();
    }
    List<Long> open = new ArrayList<>();
    long offset = committed.offset();
    for (String step : parts.group(1).split(",", -1)) {
      if (!step.matches("[1-9][0-9]{0,14}")) {
        return Optional.empty();
      }
      open.add(offset);
      offset += Long.parseLong(step);
    }
    return Optional.of(new CommitMetadata(open, offset));
  }

  /** Where a reader must start. */
  public long offset() {
    return open.isEmpty() ? horizon : open.get(0);
  }

  public boolean isAnswered(long offset) {
    return offset < horizon && Collections.binarySearch(open, offset) < 0;
  }

  public OffsetAndMetadata toCommit(TopicPartition partition) {
    if (open.isEmpty()) {
      return new OffsetAndMetadata(horizon);
    }
    StringJoiner joiner = new StringJoiner(",");
    for (int i = 0; i < open.size(); i++) {
      long next = i + 1 < open.size() ? open.get(i + 1) : horizon;
      joiner.add(Long.toString(next - open.get(i)));
    }
    String steps = joiner.toString();
    return new OffsetAndMetadata(
        offset(), String.join(";", VERSION, steps, check(partition, offset(), steps)));
  }

  private static String check(TopicPartition partition, long offset, String steps) {
    CRC32 crc = new CRC32();
    String text = partition.topic() + ";" + partition.partition() + ";" + offset + ";" + steps;
    crc.update(text.getBytes(StandardCharsets.UTF_8));
    return "%08x".formatted(crc.getValue());
  }
}
