package io.fleetplan.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;

/** The folder of one broker, locked against any other until it is closed. */
final class DataFolder implements AutoCloseable {
  private static final String FORMAT_MARK = "meta.properties";
  private static final String LOCK = "fleetplan.lock";

  private final Path path;
  private final boolean isTemporary;
  private final FileChannel lock;

  // Kafka has a lock too, but takes it only after it has written to the other broker's metadata.
  private DataFolder(Path path, boolean isTemporary) throws IOException {
    this.path = path;
    this.isTemporary = isTemporary;
    lock =
        FileChannel.open(path.resolve(LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (lock.tryLock() == null) {
      lock.close();
      throw new IllegalArgumentException(
          "The data folder " + path + " is in use. Stop the other broker, or name another folder.");
    }
  }

  /** A new folder that is deleted on close. */
  static DataFolder temporary() {
    try {
      return new DataFolder(Files.createTempDirectory("fleetplan-broker-"), true);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot create a temporary folder for the broker", e);
    }
  }

  /** A folder that is new, empty, or left by an earlier broker. */
  static DataFolder at(Path named) {
    Path path = named.toAbsolutePath();
    if (path.toString().contains(",")) {
      throw new IllegalArgumentException(
          "Kafka cannot use the data folder " + path + ". Name one without a comma.");
    }
    // Kafka halts the whole process when it finds strangers in its folder, so look first.
    try (Stream<Path> entries = Files.list(Files.createDirectories(path))) {
      if (!Files.exists(path.resolve(FORMAT_MARK))
          && entries.anyMatch(entry -> !entry.endsWith(LOCK))) {
        throw new IllegalArgumentException(
            "The data folder " + path + " holds other files. Name a new or empty folder.");
      }
      return new DataFolder(path, false);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "Cannot use " + path + " as the data folder. Name a folder that you may write to.", e);
    }
  }

  Path path() {
    return path;
  }

  boolean isFormatted() {
    return Files.exists(path.resolve(FORMAT_MARK));
  }

  /** What to try when a broker fails to start on this folder. */
  String remedy() {
    return isTemporary
        ? "Check that " + path.getParent() + " has room, or name another with -Djava.io.tmpdir."
        : "If the data folder " + path + " is damaged or another Kafka's, name a new one.";
  }

  @Override
  public void close() {
    try {
      lock.close();
      if (isTemporary) {
        Utils.delete(path.toFile());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot release the broker's folder " + path, e);
    }
  }
}
