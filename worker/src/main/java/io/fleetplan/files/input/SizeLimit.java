package io.fleetplan.files.input;

import io.fleetplan.text.Numbers;

/** The most that a file may hold, or a workbook unpack to. */
public final class SizeLimit {
  /** Twice what the most rates that a request may have take as indented JSON. */
  private static final int MOST_BYTES = 256 << 20;

  /** Reading needs the bytes, and several times as much for what they say. */
  private static final int HEAP_SHARE = 4;

  private SizeLimit() {}

  public static int bytes() {
    return (int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / HEAP_SHARE);
  }

  /**
   * Refuses a file that is too large.
   *
   * @param what such as "is" or "unpacks to"
   * @param size in bytes, or the first count beyond the limit
   */
  public static void check(String fileName, String what, long size) {
    if (size > MOST_BYTES) {
      throw new BadFileException(
          fileName,
          "%s %s MiB or more, and the size limit is %s MiB. Give identical vehicles once with a count, or split the request."
              .formatted(what, Numbers.grouped(size >> 20), MOST_BYTES >> 20));
    }
    if (size > bytes()) {
      throw new BadFileException(
          fileName,
          "%s more than %s MiB, which is the size limit on this heap. Split the request, or raise the heap, as in JAVA_OPTS=-Xmx2g, for up to %s MiB."
              .formatted(what, bytes() >> 20, MOST_BYTES >> 20));
    }
  }
}
