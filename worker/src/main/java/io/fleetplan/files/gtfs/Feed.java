package io.fleetplan.files.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.Remarks;
import io.fleetplan.files.sheet.Value;
import io.fleetplan.text.Text;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The files of a feed, in a zip or a folder. Each is streamed when it is asked for, and none is
 * kept.
 */
public final class Feed implements AutoCloseable {
  private static final long MOST_BYTES = 4L << 30;
  private static final int SAMPLE_BYTES = 4 << 20;
  private static final Pattern MAIN_TABLE = Pattern.compile("(?is)(.*/)?(trips|stop_times)\\.txt");

  /** Feeds put quotes inside names without doubling them. */
  private static final CSVFormat LENIENT =
      CSVFormat.DEFAULT
          .builder()
          .setIgnoreSurroundingSpaces(true)
          .setTrailingData(true)
          .setLenientEof(true)
          .get();

  /** Reads one file. */
  interface Reading {
    void read(InputStream bytes) throws IOException;
  }

  final String name;
  final Remarks remarks = new Remarks();
  private final Path path;
  private final @Nullable Charset encoding;
  private final @Nullable ZipFile zip;

  /** Where each file is within the zip or the folder, by its name in lower case. */
  private final Map<String, String> files = new TreeMap<>();

  Feed(String name, Path path, @Nullable Charset encoding) {
    this.name = name;
    this.path = path;
    this.encoding = encoding;
    try {
      zip = open(path);
      List<String> all = contents(path, zip);
      List<String> folders = folders(all);
      if (folders.size() != 1) {
        throw closeAndRefuse(
            "holds feeds in %s. Unpack it, and name one of them."
                .formatted(Text.quoteAll(folders)));
      }
      for (String file : all) {
        if (folderOf(file).equals(folders.get(0)) && !file.endsWith(".zip")) {
          files.put(file.substring(folderOf(file).length()).toLowerCase(Locale.ROOT), file);
        }
      }
      if (zip != null
          && Collections.list(zip.getEntries()).stream().mapToDouble(ZipArchiveEntry::getSize).sum()
              > MOST_BYTES) {
        throw closeAndRefuse(
            "unpacks to more than the limit of %s GiB. If it is a feed that you trust, unpack it and name the folder."
                .formatted(MOST_BYTES >> 30));
      }
    } catch (IOException | UncheckedIOException e) {
      throw error("cannot be read: " + e.getMessage());
    }
  }

  /** Whether this is a zip or a folder with a feed's main tables. */
  public static boolean isAt(Path path) {
    if (!Files.isDirectory(path) && !Files.isRegularFile(path)) {
      return false;
    }
    try (ZipFile zip = open(path)) {
      return !folders(contents(path, zip)).isEmpty();
    } catch (IOException | RuntimeException somethingElse) {
      return false;
    }
  }

  private static @Nullable ZipFile open(Path path) throws IOException {
    return Files.isDirectory(path) ? null : ZipFile.builder().setPath(path).get();
  }

  private static List<String> contents(Path path, @Nullable ZipFile zip) throws IOException {
    if (zip != null) {
      return Collections.list(zip.getEntries()).stream()
          .filter(entry -> !entry.isDirectory())
          .map(ZipArchiveEntry::getName)
          .toList();
    }
    try (Stream<Path> all = Files.walk(path, 2, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(Files::isRegularFile)
          .map(file -> path.relativize(file).toString().replace('\\', '/'))
          .toList();
    }
  }

  /** The outermost of those with a main table. */
  private static List<String> folders(List<String> files) {
    List<String> all =
        files.stream()
            .filter(MAIN_TABLE.asMatchPredicate())
            .map(Feed::folderOf)
            .distinct()
            .sorted()
            .toList();
    return all.stream()
        .filter(inner -> all.stream().filter(inner::startsWith).count() == 1)
        .toList();
  }

  private static String folderOf(String file) {
    return file.substring(0, file.lastIndexOf('/') + 1);
  }

  Set<String> files() {
    return files.keySet();
  }

  /** Reads a table that the feed must have. */
  void require(String table, String columns, Consumer<Row> action) {
    if (!files.containsKey(table)) {
      throw error("has no " + table + ", which every GTFS feed needs. Add it.");
    }
    read(table, columns, action);
  }

  /**
   * Gives each row of a table, if the feed has it, and returns its header.
   *
   * @param columns those that it must have, with spaces between them
   */
  List<String> read(String table, String columns, Consumer<Row> action) {
    return read(table, columns, Long.MAX_VALUE, action);
  }

  List<String> header(String table) {
    return read(table, "", 0, row -> {});
  }

  private List<String> read(String table, String columns, long mostRows, Consumer<Row> action) {
    List<String> header = new ArrayList<>();
    if (!files.containsKey(table)) {
      return header;
    }
    stream(
        table,
        bytes -> {
          CSVParser parser = LENIENT.parse(text(table, bytes));
          Iterator<CSVRecord> records = parser.iterator();
          if (records.hasNext()) {
            records.next().forEach(cell -> header.add(Value.of(cell).text()));
          }
          Row.Table layout = Row.Table.of(this, table, header);
          for (long rows = 0; rows < mostRows && records.hasNext(); rows++) {
            Row row =
                new Row(layout, records.next().values(), parser.getCurrentLineNumber(), Map.of());
            if (rows == 0) {
              layout.require(columns);
            }
            if (row.isWorthReading()) {
              action.accept(row);
            }
          }
        });
    return header;
  }

  /** GTFS asks for UTF-8, and not every export listens. */
  private Reader text(String table, InputStream bytes) throws IOException {
    InputStream in = new BufferedInputStream(bytes);
    in.mark(SAMPLE_BYTES);
    byte[] sample = in.readNBytes(SAMPLE_BYTES);
    in.reset();
    int end = sample.length;
    while (sample.length == SAMPLE_BYTES && end > 0 && sample[end - 1] < 0) {
      end -= 2;
    }
    InputFile start =
        new InputFile(
            name + ", " + table,
            Arrays.copyOf(sample, end),
            new ReadOptions(encoding, null, null, Map.of(), List.of(), false));
    try {
      Reader text = start.text().reader(in);
      start.notices().forEach(remarks::notice);
      return text;
    } catch (BadFileException mixed) {
      mixed.lines().forEach(remarks::notice);
      return new InputStreamReader(in, UTF_8);
    }
  }

  /** A zip's file ends at its stated size, so one that understates it fails its checksum. */
  void stream(String file, Reading reading) {
    String location = requireNonNull(files.get(file));
    ZipArchiveEntry entry = zip == null ? null : zip.getEntry(location);
    try (BoundedInputStream bytes =
        BoundedInputStream.builder()
            .setInputStream(
                zip == null
                    ? Files.newInputStream(path.resolve(location))
                    : zip.getInputStream(entry))
            .setMaxCount(entry == null ? Long.MAX_VALUE : entry.getSize())
            .get()) {
      CheckedInputStream checked = new CheckedInputStream(bytes, new CRC32());
      reading.read(checked);
      if (entry != null
          && checked.read() < 0
          && checked.getChecksum().getValue() != entry.getCrc()) {
        throw new ZipException("its checksum is wrong");
      }
    } catch (IOException | UncheckedIOException e) {
      throw error(
          "%s is damaged, locked or unreadable (%s). Fetch the feed again."
              .formatted(file, (e.getCause() == null ? e : e.getCause()).getMessage()));
    }
  }

  /** With the notices so far, which often explain it. */
  BadFileException error(String complaint) {
    return remarks.refusal(name + ": " + complaint);
  }

  private BadFileException closeAndRefuse(String complaint) {
    close();
    return error(complaint);
  }

  @Override
  public void close() {
    ZipFile.closeQuietly(zip);
  }
}
