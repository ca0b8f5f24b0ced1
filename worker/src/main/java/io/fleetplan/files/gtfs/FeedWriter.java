package io.fleetplan.files.gtfs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.files.day.Day;
import io.fleetplan.files.day.Setting;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.csv.CSVFormat;

/**
 * Writes a plan into its feed, as a zip: the whole feed again, or only the supplement files that
 * change it.
 */
public final class FeedWriter {
  /** The zip's comment, by which a later run knows that it may replace the file. */
  public static final String MARK = "Blocks planned by fleetplan";

  private static final String TRIPS = "trips.txt";
  private static final String CALENDAR_DATES = "calendar_dates.txt";
  private static final String EXCEPTION_COLUMNS = "service_id date exception_type";

  private final Feed feed;
  private final BlockChanges changes;
  private final ZipOutputStream zip;
  private final boolean isSupplement;

  private FeedWriter(Feed feed, BlockChanges changes, ZipOutputStream zip, boolean isSupplement) {
    this.feed = feed;
    this.changes = changes;
    this.zip = zip;
    this.isSupplement = isSupplement;
  }

  /** The setting must come from a feed. */
  public static void write(
      Setting setting,
      PlanningRequest request,
      PlanningResult result,
      boolean isSupplement,
      OutputStream out)
      throws IOException {
    Day.Source source = requireNonNull(setting.day().source());
    try (Feed feed = new Feed(source.name(), source.path(), source.encoding());
        ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setComment(MARK);
      BlockChanges changes =
          new BlockChanges(feed, setting.day(), source.date(), result.getSchedule());
      FeedWriter writer = new FeedWriter(feed, changes, zip, isSupplement);
      if (isSupplement) {
        writer.writeSupplement(new Deadheads(setting, request, changes));
      } else {
        writer.writeWhole();
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private void writeWhole() throws IOException {
    table(TRIPS, TRIPS, "block_id", Stream::of);
    table(CALENDAR_DATES, CALENDAR_DATES, EXCEPTION_COLUMNS, changes::exceptions);
    for (String file : feed.files()) {
      if (!BlockChanges.TABLES.contains(file) || feed.header(file).isEmpty()) {
        if (!file.equals(CALENDAR_DATES)) {
          zip.putNextEntry(new ZipEntry(file));
          feed.stream(file, bytes -> bytes.transferTo(zip));
        }
      } else if (!file.equals(TRIPS) && !file.equals(CALENDAR_DATES)) {
        table(file, file, "", Stream::of);
      }
    }
  }

  private void writeSupplement(Deadheads more) throws IOException {
    table("trips_supplement.txt", TRIPS, "block_id TODS_trip_type", more.trips::stream);
    table(
        "stop_times_supplement.txt",
        "stop_times.txt",
        "arrival_time departure_time stop_id",
        more.stopTimes::stream);
    table("calendar_dates_supplement.txt", CALENDAR_DATES, EXCEPTION_COLUMNS, changes::exceptions);
    table(
        "stops_supplement.txt",
        "",
        "stop_id stop_name stop_lat stop_lon TODS_location_type",
        more.depots.values()::stream);
    table("vehicles.txt", "", "vehicle_id vehicle_label", more.vehicles::stream);
    table(
        "vehicle_assignments.txt",
        "",
        "date service_id block_id vehicle_id",
        more.assignments::stream);
  }

  /**
   * Writes the rewritten rows of one of the feed's tables, and then further rows.
   *
   * @param needed the columns to add if it lacks them, with spaces between them
   */
  private void table(
      String name, String source, String needed, Supplier<Stream<Map<String, String>>> further)
      throws IOException {
    Map<String, String> header = new LinkedHashMap<>();
    Stream.concat(feed.header(source).stream(), Arrays.stream(needed.split(" ", -1)))
        .filter(column -> !column.isEmpty())
        .forEach(column -> header.putIfAbsent(column.toLowerCase(Locale.ROOT), column));
    zip.putNextEntry(new ZipEntry(name));
    Writer text = new BufferedWriter(new OutputStreamWriter(zip, UTF_8));
    Consumer<Stream<String>> print =
        cells -> {
          try {
            CSVFormat.RFC4180.printRecord(text, cells.toArray());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
    print.accept(header.values().stream());
    feed.read(
        source,
        "",
        row ->
            changes
                .rewrite(source, row)
                .filter(each -> !isSupplement || each.isEdited())
                .forEach(each -> print.accept(header.keySet().stream().map(each::get))));
    further
        .get()
        .forEach(
            row ->
                print.accept(
                    header.entrySet().stream()
                        .map(
                            column ->
                                row.getOrDefault(
                                    column.getKey(), row.getOrDefault(column.getValue(), "")))));
    text.flush();
  }
}
