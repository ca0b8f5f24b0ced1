package io.fleetplan.wire;

import io.fleetplan.ResultProblem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** What a {@link Scan} learns about a well-formed message: its id, its size and its faults. */
final class Findings {
  static final String LIMIT_EXCEEDED = "LIMIT_EXCEEDED";
  private static final String DUPLICATE_ID = "DUPLICATE_ID";

  private final MessageType type;
  private final int messageBytes;
  private final Map<String, Long> itemCounts = new HashMap<>();
  private final List<ResultProblem> faults = new ArrayList<>();
  private String requestId = "";

  Findings(MessageType type, int messageBytes) {
    this.type = type;
    this.messageBytes = messageBytes;
  }

  String requestId() {
    return requestId;
  }

  void requestId(String requestId) {
    this.requestId = requestId;
  }

  long count(String path) {
    return itemCounts.getOrDefault(path, 0L);
  }

  void count(String path, long items) {
    itemCounts.merge(path, items, Long::sum);
  }

  /** All the text of a request is ids. A reply may quote a long id, or explain at length. */
  void longText(String path, long item, long bytes) {
    if (type == MessageType.REQUEST) {
      add(
          () ->
              overLimit(
                  indexed(path, item),
                  "%s holds an id of %,d bytes; the limit is %,d characters. Shorten the id.",
                  bytes,
                  Limits.MAX_ID_LENGTH));
    }
  }

  void largeMap(String path, long item, long entries) {
    add(
        () ->
            overLimit(
                indexed(path, item),
                "%s has %,d entries; the limit is %,d lines. Split the request.",
                entries,
                Limits.MAX_LINES));
  }

  void duplicateKey(String path, long item, String key) {
    add(
        () -> {
          String map = indexed(path, item);
          return new ResultProblem(
              DUPLICATE_ID,
              map + "." + key,
              "%s has the line \"%s\" more than once. Keep one entry for it.".formatted(map, key));
        });
  }

  /** The limits of the whole message first, then the faults of its parts. */
  List<ResultProblem> problems() {
    List<ResultProblem> problems = new ArrayList<>();
    if (messageBytes > Limits.MAX_MESSAGE_BYTES && type == MessageType.REQUEST) {
      problems.add(
          overLimit(
              "",
              "%sThe message has %,d bytes; the limit is %,d (32 MiB). Split it or shorten the ids.",
              messageBytes,
              Limits.MAX_MESSAGE_BYTES));
    }
    new TreeMap<>(type.itemLimits())
        .forEach(
            (path, limit) -> {
              if (count(path) > limit) {
                problems.add(
                    overLimit(
                        path,
                        "%s has %,d entries in all; the limit is %,d. Split the request.",
                        count(path),
                        limit));
              }
            });
    problems.addAll(faults);
    return List.copyOf(problems.subList(0, Math.min(problems.size(), Limits.MAX_PROBLEMS)));
  }

  private void add(Supplier<ResultProblem> fault) {
    if (faults.size() < Limits.MAX_PROBLEMS) {
      faults.add(fault.get());
    }
  }

  private static ResultProblem overLimit(String path, String message, long found, int limit) {
    return new ResultProblem(
        LIMIT_EXCEEDED, path, String.format(Locale.ROOT, message, path, found, limit));
  }

  /** Turns {@code vehicles.rates} into {@code vehicles[2].rates}. */
  private static String indexed(String path, long item) {
    return item < 0 ? path : path.replaceFirst("\\.|$", "[" + item + "]$0");
  }
}
