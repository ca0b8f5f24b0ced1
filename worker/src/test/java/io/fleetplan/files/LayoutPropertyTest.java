package io.fleetplan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Writes random requests in random layouts. Each must be read as that request or be refused, and
 * never be read as another.
 */
class LayoutPropertyTest {
  private static final String ALIAS = "9000";
  private static final int DRAWS = Integer.getInteger("draws", 2000);

  private static final List<List<String>> VEHICLES =
      List.of(
          List.of("A", "B", "C", "H"),
          List.of("101", "102", "203", "104"),
          List.of("Van", "Coach", "Tram", "Max"),
          List.of("Bus 1", "Bus 2", "Bus 3", "Bus 4"));
  private static final List<List<String>> LINES =
      List.of(
          List.of("North", "South", "East", "West"),
          List.of("7", "12", "19", "31"),
          List.of("Total refinery", "Day centre", "Fleet Street", "School run"));

  /**
   * Columns that planners keep, and that say nothing of the request; each with its cell for a row's
   * number.
   */
  private static final List<Column> OF_VEHICLES =
      List.of(
          new Column("Fleet", at -> "" + (301 + at)),
          new Column("No.", at -> "" + (1 + at)),
          new Column("Year", at -> "" + (2015 + at)),
          new Column("Odometer (km)", at -> "" + (90_000 + at)),
          new Column("Depot", at -> "Yard " + at % 2),
          new Column("Driver", at -> "D" + "aeiou".charAt(at)),
          new Column("Min capacity", at -> "60"),
          new Column("Max speed (km/h)", at -> "80"),
          new Column("Utilisation (%)", at -> "85"),
          new Column("Cost per km", at -> "1.2"),
          new Column("Purchase price", at -> "250000"),
          new Column("Days per week", at -> "5"),
          new Column("Available from", at -> "06:00"),
          new Column("Type", at -> "Solo"),
          new Column("Number of doors", at -> "2"),
          new Column("Next service", at -> "2027-03-0" + (1 + at)),
          new Column("Insurance per year", at -> "900"),
          new Column("Hours used", at -> "6"),
          new Column("Shift", at -> "Early"),
          new Column("Duty no.", at -> "" + (11 + at)),
          new Column("Load (%)", at -> "70"),
          new Column("Customer", at -> "Acme"),
          new Column("Hours (last week)", at -> "41"));

  private static final List<Column> OF_LINES =
      List.of(
          new Column("Frequency (min)", at -> "" + (10 + 5 * at)),
          new Column("Stops", at -> "" + (12 + at)),
          new Column("Customer", at -> "Firm " + at / 2),
          new Column("First departure", at -> "06:1" + at),
          new Column("Passengers", at -> "" + (300 + at)),
          new Column("Trips last year", at -> "" + (20 + at)),
          new Column("Headway (min)", at -> "15"),
          new Column("Revenue per trip", at -> "80"),
          new Column("Trips per hour", at -> "4"),
          new Column("From", at -> "Square"),
          new Column("Punctuality", at -> "95%"),
          new Column("Notes", at -> at == 0 ? "new" : ""));
  private static final List<Column> OF_PAIRS =
      List.of(
          new Column("Total cost", at -> "" + (400 + at)),
          new Column("Time", at -> "06:" + (10 + at)),
          new Column("Departure time", at -> "07:" + (10 + at)),
          new Column("Fuel cost", at -> "" + (5 + at)),
          new Column("Cost per hour", at -> "" + (40 + at)),
          new Column("Cost (old)", at -> "" + (30 + at)),
          new Column("Waiting time (min)", at -> "5"),
          new Column("No.", at -> "" + (1 + at)),
          new Column("Trip id", at -> "t" + at),
          new Column("Checked", at -> "yes"));

  private record Column(String header, IntFunction<String> cell) {}

  @Test
  void aPlainSheetIsAlwaysReadAsItWasMeant() {
    assertThat(IntStream.range(0, DRAWS).filter(seed -> !new Draw(seed, false).isRead())).isEmpty();
  }

  @Test
  void foreignColumnsNeverMakeAnotherRequest() {
    assertThat(IntStream.range(0, DRAWS).filter(seed -> new Draw(seed, true).isRead()).count())
        .isGreaterThan(DRAWS * 3L / 5);
  }

  private static final class Draw {
    private final Random random;
    private final boolean addsForeign;
    private final List<String> vehicles;
    private final List<String> lines;
    private final Map<String, String> facts = new TreeMap<>();
    private final List<List<List<String>>> tables = new ArrayList<>();
    private final List<Column> ofVehicles = new ArrayList<>();
    private final List<Column> ofLines = new ArrayList<>();
    private final String vehicleHeader;
    private final String lineHeader;
    private final int layout;

    Draw(int seed, boolean addsForeign) {
      random = new Random(new Random(seed).nextLong());
      this.addsForeign = addsForeign;
      vehicles = one(VEHICLES).subList(0, 2 + random.nextInt(3));
      lines = one(LINES).subList(0, 2 + random.nextInt(3));
      vehicleHeader = one("Vehicle", "Bus", "Truck ID", "Fahrzeug", "vehicle");
      lineHeader = one("Route", "Line no.", "Linie", "line");
      layout = random.nextInt(4);
      // Few and round amounts, so that some are sums of others by chance.
      vehicles.forEach(id -> facts.put(id + ".availableTime", one("240", "480", "720")));
      lines.forEach(id -> facts.put(id + ".trips", one("4", "6", "10", "20")));
      for (int pair = 0; pair < vehicles.size() * lines.size(); pair++) {
        if (pair < lines.size() || pair % lines.size() == 0 || random.nextInt(5) > 0) {
          facts.put(pair(pair) + ".time", one("20", "25", "40", "45", "55"));
          facts.put(pair(pair) + ".cost", one("12", "17.5", "30", "33.25", "41"));
        }
      }
      if (addsForeign && random.nextInt(4) == 0) {
        // A second name for each is as good as the first.
        ofVehicles.add(new Column("Fleet No.", at -> ALIAS + vehicles.get(at)));
        ofLines.add(new Column("Route name", at -> ALIAS + lines.get(at)));
      }
      boolean inHours = random.nextBoolean();
      ofVehicles.add(
          new Column(
              inHours
                  ? one("Hours available", "Max hours", "Einsatzzeit (h)")
                  : one("Available (min)", "Minutes available"),
              at ->
                  ""
                      + Integer.parseInt(facts.get(vehicles.get(at) + ".availableTime"))
                          / (inHours ? 60 : 1)));
      ofLines.add(own(one("Trips", "Trips per day", "No. of trips", "Fahrten"), lines, "trips"));
      if (random.nextBoolean()) {
        vehicles.forEach(id -> facts.put(id + ".count", one("1", "2", "3")));
        ofVehicles.add(own(one("Count", "Number of vehicles", "Qty"), vehicles, "count"));
      }
      if (random.nextBoolean()) {
        vehicles.forEach(id -> facts.put(id + ".fixedCost", one("50", "90", "130")));
        ofVehicles.add(own(one("Fixed cost", "Day rate (EUR)"), vehicles, "fixedCost"));
      }
      write();
    }

    private void write() {
      List<Column> rates =
          Stream.of(
                  List.of("time", one("Time (min)", "Minutes per trip", "Round trip (min)")),
                  List.of("cost", one("Cost", "Cost per trip (EUR)", "Kosten je Fahrt")))
              .map(
                  rate ->
                      new Column(
                          rate.get(1), at -> facts.getOrDefault(pair(at) + "." + rate.get(0), "")))
              .toList();
      List<Column> ofPairs =
          new ArrayList<>(
              List.of(
                  new Column(vehicleHeader, at -> vehicles.get(at / lines.size())),
                  new Column(lineHeader, at -> lines.get(at % lines.size()))));
      if (layout == 0) {
        withForeign(ofVehicles, OF_VEHICLES)
            .forEach(
                column ->
                    ofPairs.add(
                        new Column(column.header, at -> column.cell.apply(at / lines.size()))));
        withForeign(ofLines, OF_LINES)
            .forEach(
                column ->
                    ofPairs.add(
                        new Column(column.header, at -> column.cell.apply(at % lines.size()))));
      } else if (layout < 3) {
        list(
            new Column(vehicleHeader, vehicles::get),
            withForeign(ofVehicles, OF_VEHICLES),
            IntStream.range(0, vehicles.size()));
        list(
            new Column(lineHeader, lines::get),
            withForeign(ofLines, OF_LINES),
            IntStream.range(0, lines.size()));
      }
      if (layout < 2) {
        ofPairs.addAll(withForeign(rates, OF_PAIRS));
        list(
            ofPairs.remove(0),
            ofPairs,
            IntStream.range(0, vehicles.size() * lines.size())
                .filter(at -> facts.containsKey(pair(at) + ".time")));
      } else {
        matrix(rates.get(0), layout == 3);
        matrix(rates.get(1), false);
      }
    }

    private void list(Column first, List<Column> others, IntStream rows) {
      List<Column> columns = new ArrayList<>(others);
      Collections.shuffle(columns, random);
      columns.add(random.nextInt(4) == 0 ? random.nextInt(columns.size()) : 0, first);
      List<List<String>> table =
          new ArrayList<>(List.of(columns.stream().map(Column::header).toList()));
      rows.forEach(at -> table.add(columns.stream().map(column -> column.cell.apply(at)).toList()));
      // As CSV saves a merged cell.
      for (int at = columns.get(0).equals(first) && random.nextInt(4) == 0 ? table.size() - 1 : 0;
          at > 1;
          at--) {
        if (table.get(at).get(0).equals(table.get(at - 1).get(0))) {
          table.set(at, row("", table.get(at).stream().skip(1), Stream.of()));
        }
      }
      if (random.nextInt(5) == 0) {
        table.add(
            columns.stream()
                .map(
                    column ->
                        column.equals(first)
                            ? "Total"
                            : column.header.matches("Trips|Cost") ? "999" : "")
                .toList());
      }
      tables.add(table);
    }

    private void matrix(Column rate, boolean hasMargins) {
      List<Column> margin =
          hasMargins
              ? ofVehicles.stream().filter(column -> !column.header.equals("Fleet No.")).toList()
              : List.of();
      List<List<String>> table = new ArrayList<>();
      table.add(row(rate.header, lines.stream(), margin.stream().map(Column::header)));
      IntStream.range(0, vehicles.size())
          .forEach(
              at ->
                  table.add(
                      row(
                          vehicles.get(at),
                          IntStream.range(0, lines.size())
                              .mapToObj(line -> rate.cell.apply(at * lines.size() + line)),
                          margin.stream().map(column -> column.cell.apply(at)))));
      if (hasMargins) {
        Column trips = ofLines.get(ofLines.size() - 1);
        table.add(
            row(
                trips.header,
                IntStream.range(0, lines.size()).mapToObj(trips.cell),
                margin.stream().map(column -> "")));
      }
      tables.add(
          random.nextBoolean()
              ? table
              : IntStream.range(0, table.get(0).size())
                  .mapToObj(at -> table.stream().map(cells -> cells.get(at)).toList())
                  .toList());
    }

    boolean isRead() {
      Collections.shuffle(tables, random);
      String separator = one(",", ";", "\t");
      List<String> texts =
          tables.stream()
              .map(
                  table ->
                      (random.nextInt(4) == 0 ? one("Bus costs", "Depot north week 51") + "\n" : "")
                          + table.stream()
                              .map(
                                  row ->
                                      String.join(separator, row)
                                              .replaceAll(
                                                  "(?<=\\d)\\.(?=\\d)",
                                                  separator.equals(";") ? "," : ".")
                                          + "\n")
                              .collect(Collectors.joining()))
              .toList();
      List<InputFile> files =
          (random.nextBoolean() ? texts : List.of(String.join("\n", texts)))
              .stream()
                  .map(
                      text ->
                          new InputFile(
                              one("times", "costs", "plan") + random.nextInt(1000) + ".csv",
                              text.getBytes(UTF_8),
                              ReadOptions.NONE))
                  .toList();
      try {
        List<LoadedRequest> read = RequestFiles.read(files);
        assertThat(
                read.stream()
                    .map(
                        one ->
                            RequestFacts.of(one.request()).entrySet().stream()
                                .collect(
                                    Collectors.toMap(
                                        fact -> fact.getKey().replace(ALIAS, ""),
                                        Map.Entry::getValue))))
            .as(() -> String.join("\n", texts) + read.get(0).notices())
            .containsExactly(facts);
        return true;
      } catch (BadFileException refusal) {
        assertThat(addsForeign).as(() -> String.join("\n", texts) + refusal.getMessage()).isTrue();
        return false;
      }
    }

    private List<Column> withForeign(List<Column> own, List<Column> pool) {
      return Stream.concat(
              own.stream(),
              Stream.generate(() -> one(pool))
                  .limit(addsForeign ? random.nextInt(3) : 0)
                  .distinct())
          .toList();
    }

    private Column own(String header, List<String> ids, String field) {
      return new Column(header, at -> facts.get(ids.get(at) + "." + field));
    }

    private String pair(int at) {
      return vehicles.get(at / lines.size()) + "/" + lines.get(at % lines.size());
    }

    private static List<String> row(String first, Stream<String> body, Stream<String> margin) {
      return Stream.concat(Stream.of(first), Stream.concat(body, margin)).toList();
    }

    private String one(String... choices) {
      return one(List.of(choices));
    }

    private <T> T one(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }
  }
}
