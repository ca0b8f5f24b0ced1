package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.PlanningRequest;
import io.fleetplan.files.RequestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A copy of the example feed to change, in a folder that also takes the other files of a test. */
final class Lakeside {
  static final int WEEKDAY_TRIPS = 34;

  final Path feed;
  private final Path folder;

  Lakeside(Path folder) throws IOException {
    this.folder = folder;
    feed = Files.createDirectory(folder.resolve("lakeside"));
    for (Path table : tables(Path.of("examples/lakeside"))) {
      Files.copy(table, feed.resolve(table.getFileName()));
    }
  }

  private static List<Path> tables(Path feed) throws IOException {
    try (Stream<Path> all = Files.list(feed)) {
      return all.toList();
    }
  }

  void replace(String table, String old, String text) throws IOException {
    assertThat(feed.resolve(table)).content().contains(old);
    put(table, Files.readString(feed.resolve(table)).replace(old, text));
  }

  void add(String table, String rows) throws IOException {
    put(table, Files.readString(feed.resolve(table)) + rows);
  }

  void put(String table, String text) throws IOException {
    Files.writeString(feed.resolve(table), text);
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Path zip(String... innerFolders) throws IOException {
    Path file = folder.resolve("lakeside.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (String inner : innerFolders) {
        for (Path table : tables(feed)) {
          zip.putNextEntry(new ZipEntry(inner + table.getFileName()));
          Files.copy(table, zip);
        }
      }
    }
    return file;
  }

  LocalRun solve(Object... more) {
    return run("solve", feed, more);
  }

  /** Ends by a count of generations, and so not by the clock. */
  static LocalRun run(String command, Path timetable, Object... more) {
    Stream<String> limits =
        command.equals("solve") ? Stream.of("--max-iterations=3", "--time-limit=1m") : Stream.of();
    return LocalRun.of(
        Stream.of(Stream.<Object>of(command, timetable), Arrays.stream(more), limits)
            .flatMap(part -> part)
            .toArray());
  }

  PlanningRequest request(Object... more) {
    return requestOf(feed, more);
  }

  /** As it is saved and read back. */
  PlanningRequest requestOf(Path timetable, Object... more) {
    Path saved = folder.resolve("request.json");
    LocalRun run =
        run(
            "solve",
            timetable,
            Stream.concat(Arrays.stream(more), Stream.of("--save-request", saved)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return RequestFiles.read(saved).get(0);
  }

  static Map<String, Departure> trips(PlanningRequest request) {
    return request.getLines().stream()
        .flatMap(line -> line.getDepartures().stream())
        .collect(Collectors.toMap(Departure::getId, trip -> trip));
  }

  static EmptyRun emptyRun(PlanningRequest request, String from, String to) {
    return request.getEmptyRuns().stream()
        .filter(run -> run.getFrom().equals(from) && run.getTo().equals(to))
        .findFirst()
        .orElseThrow();
  }
}
