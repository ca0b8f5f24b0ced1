package io.fleetplan.files;

import static io.fleetplan.planning.SampleRequests.rate;
import static io.fleetplan.planning.SampleRequests.week;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.files.input.ReadOptions.ClockUnit;
import io.fleetplan.files.input.ReadOptions.DecimalMark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RequestCsvTest {
  private static final String HEADER = "vehicle,available_time,line,trips,time,cost\n";
  private static final String CLEAN =
      HEADER + "bus-1,480,A,12,42.5,31.2\nbus-2,420,A,12,40,35\nbus-2,420,B,5,55,48.75\n";
  private static final String EUROPEAN = CLEAN.replace(',', ';').replace('.', ',');

  private final List<String> notices = new ArrayList<>();

  static Stream<String> sameAsClean() {
    return Stream.of(
        CLEAN,
        EUROPEAN,
        "sep=;\r\n" + EUROPEAN.replace("\n", "\r\n"),
        CLEAN.replace(',', '\t').replace('\n', '\r'),
        CLEAN.replace(",", " ,\u00a0").replace("\n", ",,\n,,,\n\n"),
        "\"Week 51, the \"big one\n\nvehicle plan,time\n" + CLEAN + HEADER,
        CLEAN.replace("42.5,31.2", " \"42,5\" ,\"31,20 €\""),
        CLEAN.replace("bus-2,420,A,12", "bus-2,,A,"),
        HEADER
            + "bus-1,480,,,,\n,,A,12,,\n,,B,5\nbus-1,,A,,42.5,31.2\nbus-2,420,A,,40,35\nbus-2,,B,,55,48.75",
        HEADER
            + "bus-1,8:00,A,12,0:42:30,31.2\nbus-2,07:00,A,12.0,0:40,35\nbus-2,7:00:00,B,5,0:55,48.75",
        "Cost,LINE,Time,availableTime,Vehicle,Trips\n31.2,A,42.5,480,bus-1,12\n35,A,40,420,bus-2,12\n48.75,B,55,420,bus-2,5");
  }

  @ParameterizedTest
  @MethodSource("sameAsClean")
  void readsTheSameRequestHoweverItWasSaved(String text) {
    assertThat(read(text)).isEqualTo(week());
    assertThat(notices).isEmpty();
  }

  static Stream<Arguments> refused() {
    return Stream.of(
        Arguments.of(
            CLEAN.replace("420,B", "400,B"),
            "row 4, column available_time (B): vehicle \"bus-2\" has \"400\" here, but \"420\" in row 3"),
        Arguments.of(
            "Title\n\n" + CLEAN.replace("420,A,12", "420,A,13"),
            "row 5, column trips (D): line \"A\" has \"13\""),
        Arguments.of(
            CLEAN + "bus-1,480,A,12,1,1",
            "row 5, column time (E): vehicle \"bus-1\" on line \"A\" is in row 2 already"),
        Arguments.of(
            CLEAN.replace("480", ""),
            "row 2, column available_time (B): no available_time is given"),
        Arguments.of(CLEAN.replace("bus-1", ""), "row 2, column vehicle (A): it is empty"),
        Arguments.of(
            CLEAN.replace("48.75", ""), "row 4, column time (E): vehicle \"bus-2\" has no cost"),
        Arguments.of(
            CLEAN.replace("55", "55 min"),
            "\"480\" is written differently from \"55 min\" in row 4"),
        Arguments.of(
            CLEAN.replace("B,5", "B,5.5"),
            "row 4, column trips (D): \"5.5\" is not a whole number"),
        Arguments.of(CLEAN.replace("48.75", "48,75"), "row 4, column G: the row has more cells"),
        Arguments.of(
            CLEAN.replace("cost\n", "cost,max_trips\n").replace("48.75", "48,75,"),
            "row 4, column H"),
        Arguments.of(
            CLEAN.replace("55", "0:55"), "\"480\" is written differently from \"0:55\" in row 4"),
        Arguments.of(CLEAN.replace("55", "0:75"), "\"0:75\" is not a length of time"),
        Arguments.of(CLEAN.replace("35", "$35").replace("31.2", "€31.2"), "Use one currency"),
        Arguments.of(CLEAN.replace("bus-2,420,A", "\"bus-2,420,A"), "row 3: a quote is not closed"),
        Arguments.of(
            CLEAN.replace("cost", "cost,fixed_cots"),
            "\"fixed_cots\" is not known. Did you mean fixed_cost?"),
        Arguments.of(CLEAN.replace("cost", "colour"), "no column gives cost"),
        Arguments.of(CLEAN.replace("cost", "cost,Cost"), "column cost appears twice"),
        Arguments.of(CLEAN.substring(HEADER.length()), "has no CSV header"),
        Arguments.of(HEADER, "has a header but no rows"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("refused")
  void saysWhereAndWhy(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.234|1234",
        "1,234|1.234",
        "1.234,5|1234.5",
        "1 234,5|1234.5",
        "0.125|0.125",
        "−3|-3",
        "(3,5 €)|-3.5",
        "1,5E+03|1500",
        ",5|0.5"
      })
  void readsNumbersByTheSheetsDecimalMark(String written, double cost) {
    assertThat(rate(read(EUROPEAN.replace("35", written)), 1, "A").getCost()).isEqualTo(cost);
  }

  @Test
  void asksWhenNothingSettlesANumber() {
    String text = HEADER.replace(',', ';') + "bus;480;A;1;40;1.250";

    assertThatThrownBy(() -> read(text))
        .hasMessageContainingAll("row 2, column cost", "--decimal-mark");
    assertThat(rate(read(text, DecimalMark.COMMA, null), 0, "A").getCost()).isEqualTo(1250);
    assertThat(rate(read(text, DecimalMark.POINT, null), 0, "A").getCost()).isEqualTo(1.25);
    assertThat(rate(read(text.replace(';', ',')), 0, "A").getCost()).isEqualTo(1.25);
  }

  @Test
  void convertsClockTimesToTheStatedUnit() {
    assertThat(rate(read(HEADER + "bus,8,A,1,1:30,1", null, ClockUnit.HOURS), 0, "A").getTime())
        .isEqualTo(1.5);
  }

  @Test
  void spellingsThatLookTheSameAreOneId() {
    PlanningRequest request = read(HEADER + "a,9,Le Café,1,1,1\nb,9,Le\u00a0Cafe\u0301,,1,1");

    assertThat(request.getLines()).hasSize(1);
    assertThat(request.getVehicles().get(1).getRates()).containsOnlyKeys("Le Café");
  }

  @Test
  void readsEveryOptionalRule() {
    PlanningRequest request =
        read(
            HEADER.strip()
                + ",fixed_cost,unserved_cost,min_trips,max_trips,current_trips,change_cost\nbus,480,A,9,40,35,100,70,1,3,2,4.5");

    assertThat(rate(request, 0, "A")).isEqualTo(new Rate(40.0, 35.0, 1, 3, 2));
    assertThat(request.getVehicles().get(0).getFixedCost()).isEqualTo(100);
    assertThat(request.getLines().get(0).getUnservedCost()).isEqualTo(70);
    assertThat(request.getChangeCost()).isEqualTo(4.5);
  }

  @Test
  void tellsOfAllThatItPassesOverOrDoubts() {
    PlanningRequest request =
        read(CLEAN.replace("cost", "cost,remarks") + "bus-1,,B,,,\nBus-1,60,B,,1,1");

    assertThat(request.getVehicles().get(0).getRates()).containsOnlyKeys("A");
    assertThat(String.join("\n", notices))
        .contains(
            "\"remarks\" is ignored",
            "row 5 has neither time nor cost",
            "\"Bus-1\" and \"bus-1\" in row 2 count as two");
  }

  private PlanningRequest read(String text) {
    return read(text, null, null);
  }

  private PlanningRequest read(String text, DecimalMark mark, ClockUnit unit) {
    ReadOptions options = new ReadOptions(null, mark, unit, Map.of(), List.of(), false);
    LoadedRequest loaded =
        RequestFiles.read(List.of(new InputFile("week.csv", text.getBytes(UTF_8), options))).get(0);
    notices.addAll(loaded.notices());
    return loaded.request();
  }
}
