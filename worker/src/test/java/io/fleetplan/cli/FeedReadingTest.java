package io.fleetplan.cli;

import static io.fleetplan.cli.Lakeside.WEEKDAY_TRIPS;
import static io.fleetplan.cli.Lakeside.emptyRun;
import static io.fleetplan.cli.Lakeside.trips;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.Departure;
import io.fleetplan.EmptyRun;
import io.fleetplan.Line;
import io.fleetplan.PlanningRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From a GTFS feed to its request. */
class FeedReadingTest {
  @TempDir private Path folder;
  private Lakeside town;

  @BeforeEach
  void copyTheFeed() throws IOException {
    town = new Lakeside(folder);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "export/2026/"})
  void aZipIsReadAsItsFolder(String inner) throws IOException {
    assertThat(town.requestOf(town.zip(inner))).isEqualTo(town.request());
  }

  @Test
  void twoFeedsInOneZipAreRefused() throws IOException {
    assertThat(Lakeside.run("solve", town.zip("north/", "south/")).err())
        .contains("holds feeds in \"north/\"", "south/");
  }

  @Test
  void anArchiveThatUnpacksPastTheLimitIsRefusedUnread() throws IOException {
    Path bomb = folder.resolve("bomb.zip");
    try (ZipArchiveOutputStream zip = new ZipArchiveOutputStream(bomb)) {
      ZipArchiveEntry entry = new ZipArchiveEntry("stop_times.txt");
      entry.setMethod(ZipEntry.DEFLATED);
      entry.setSize(5L << 30);
      entry.setCompressedSize(4);
      entry.setCrc(0);
      zip.addRawArchiveEntry(entry, new ByteArrayInputStream(new byte[4]));
    }

    assertThat(Lakeside.run("solve", bomb).err()).contains("more than the limit of 4 GiB");
  }

  @Test
  void aDownloadThatWasCutShortSaysSo() throws IOException {
    Path zip = town.zip("");
    Files.write(zip, Arrays.copyOf(Files.readAllBytes(zip), 1000));

    assertThat(Lakeside.run("solve", zip).err()).contains("cut short", "Fetch it again");
  }

  @ParameterizedTest
  @CsvSource({"2026-06-17, 34", "20260620, 2", "2026-08-31, 2"})
  void calendarsAndTheirExceptionsChooseTheTrips(String date, int count) {
    assertThat(trips(town.request("--date", date))).hasSize(count);
  }

  @Test
  void aDateWithoutServiceNamesDatesThatHaveIt() {
    LocalRun sunday = town.solve("--date=2026-06-21");

    assertThat(sunday.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(sunday.err()).contains("Saturday 2026-06-20, Monday 2026-06-22");
  }

  @Test
  void theDefaultIsTheBusiestWeekdayThatRecurs() throws IOException {
    town.add("calendar_dates.txt", "saturday,20260603,1\n");
    assertThat(town.solve().out())
        .contains("Monday 2026-06-01 is planned, as its busiest ordinary");

    town.add("calendar.txt", "saturday,0,0,0,1,0,0,0,20260701,20260731\n");
    assertThat(town.solve().out()).contains("Thursday 2026-07-02 is planned");
  }

  @Test
  void frequenciesRepeatATripPastMidnight() throws IOException {
    town.put(
        "frequencies.txt",
        "trip_id,start_time,end_time,headway_secs\nT-0640,23:30:00,25:00:00,1800\n");

    Map<String, Departure> trips = trips(town.request());

    assertThat(trips).hasSize(WEEKDAY_TRIPS + 2).doesNotContainKey("T-0640");
    assertThat(trips.get("T-0640@24:30").getDeparture()).isEqualTo(1470);
    assertThat(trips.get("T-0640@24:30").getArrival()).isEqualTo(1495);
  }

  @Test
  void whatExportsDoToTablesChangesNothing() throws IOException {
    PlanningRequest plain = town.request();
    List<String> rows = Files.readAllLines(town.feed.resolve("stop_times.txt"));
    StringBuilder reversed = new StringBuilder("\ufeff" + rows.get(0).replace(",", ", "));
    for (int row = rows.size() - 1; row > 0; row--) {
      reversed.append("\r\n").append(rows.get(row).replaceAll(",0(\\d:)", ",$1"));
    }
    town.put("stop_times.txt", reversed + "\r\n\r\n");
    town.replace("routes.txt", ",3\n", ",704.0\n");
    town.replace("calendar.txt", ",1,1,1,1,1,0,0,20260601,", ",1.0,1,1,1,1,0.0,0,20260601.0,");

    assertThat(town.request()).isEqualTo(plain);
  }

  @Test
  void flagsChooseRoutesAndAgencies() throws IOException {
    town.add("agency.txt", "HC,Hillside Coaches,https://example.org,Europe/London\n");
    town.replace("routes.txt", "school,LT", "school,HC");

    assertThat(town.request("--routes=t,harbour").getLines())
        .extracting(Line::getId)
        .containsExactly("1", "T");
    assertThat(town.request("--agencies=Hillside Coaches").getLines())
        .extracting(Line::getId)
        .containsExactly("3");
    assertThat(town.solve("--routes=9").err()).contains("has no route \"9\"", "\"T\"");
  }

  @Test
  void theStopsOfATerminalAreOnePlace() {
    Map<String, Departure> joined = trips(town.request());
    Map<String, Departure> stations = trips(town.request("--terminal-radius=0"));

    assertThat(joined.get("2-0656").getTo()).isEqualTo(joined.get("2-0723").getFrom());
    assertThat(stations.get("2-0656").getTo()).isNotEqualTo(stations.get("2-0723").getFrom());
    assertThat(stations.get("2-0656").getFrom())
        .isEqualTo(stations.get("1-0630").getFrom())
        .isEqualTo("Central");
  }

  @ParameterizedTest
  @CsvSource({"8.5, 8.5", "8500, 8.5", "27887, 8.5", "5.28, 8.5", ", 8.01"})
  void aLengthIsReadInAnyUnitOrElseFromTheStops(String stated, double km) throws IOException {
    town.replace("stop_times.txt", "stop_sequence", "stop_sequence,shape_dist_traveled");
    town.replace(
        "stop_times.txt",
        "07:00:00,harbour,3",
        "07:00:00,harbour,3," + (stated == null ? "" : stated));

    assertThat(trips(town.request()).get("1-0630").getDistance()).isEqualTo(km);
  }

  @Test
  void aShapeGivesTheLength() throws IOException {
    town.replace("trips.txt", "block_id", "block_id,shape_id");
    town.replace("trips.txt", "1-0630,101", "1-0630,101,corner");
    assertThat(town.solve().out()).contains("trips.txt row 2: shape \"corner\" has no length");

    town.put(
        "shapes.txt",
        """
        shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence
        corner,54.5350,-3.0900,10
        corner,54.5002,-3.0003,1
        corner,54.5350,-3.0003,2
        """);
    // 3.87 km north, and 5.79 km west.
    assertThat(trips(town.request()).get("1-0630").getDistance()).isEqualTo(9.66);
  }

  @Test
  void flagsSetTheEmptyRunsAndATableOverridesThem() throws IOException {
    town.replace("stops.txt", ",Harbour,", ",Caf\u00e9,");
    Path table = town.file("runs.csv", "From,To,Time\nCafe\u0301,central-b,44\n");

    PlanningRequest request = town.request(table, "--detour=2", "--empty-speed=60");

    EmptyRun out = emptyRun(request, "Central", "Caf\u00e9");
    assertThat(out.getDistance()).isCloseTo(2 * 6.97, within(0.02));
    assertThat(out.getTime()).isEqualTo(14);
    assertThat(emptyRun(request, "Caf\u00e9", "Central").getTime()).isEqualTo(44);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          trips.txt      | harbour,weekday,1-0630 | nowhere,weekday,1-0630 | trips.txt row 2      | route_id
          trips.txt      | harbour,weekday,1-0630 | harbour,never,1-0630   | trips.txt row 2      | service_id
          trips.txt      | harbour,weekday,1-0630,101 | ''                 | stop_times.txt row 2 | trips.txt lacks
          stop_times.txt | 07:00:00,07:00:00      | ,                      | stop_times.txt row 4 | without a time
          stop_times.txt | 07:00:00,07:00:00      | 7h,7h                  | stop_times.txt row 4 | such as 07:45:00
          stop_times.txt | 07:00:00,07:00:00      | 06:10:00,06:10:00      | stop_times.txt row 4 | before the departure
          stop_times.txt | 07:00:00,harbour       | 07:00:00,sea           | stop_times.txt row 4 | stops.txt lacks
          stop_times.txt | 1-0630,,,market,2      | 1-0630,,,market,       | stop_times.txt row 3 | stop_sequence
          """)
  void aTripThatCannotBeUsedIsCountedAndNamed(
      String table, String right, String wrong, String place, String cause) throws IOException {
    town.replace(table, right, wrong);

    assertThat(town.solve().out())
        .contains("1 trip cannot be planned", "\"1-0630\" (" + place + ")", cause);
    assertThat(trips(town.request())).hasSize(WEEKDAY_TRIPS - 1);
  }

  @Test
  void aMissingTableOrColumnIsNamed() throws IOException {
    town.replace("stop_times.txt", "stop_sequence", "order");
    assertThat(town.solve().err()).contains("stop_times.txt row 1 has no column stop_sequence");

    Files.delete(town.feed.resolve("stops.txt"));
    assertThat(town.solve().err()).contains("has no stops.txt");
  }
}
