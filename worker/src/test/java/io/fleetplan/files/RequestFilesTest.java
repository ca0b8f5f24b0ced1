package io.fleetplan.files;

import static io.fleetplan.planning.SampleRequests.WEEK;
import static io.fleetplan.planning.SampleRequests.rate;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.Algorithm;
import io.fleetplan.PlanningOptions;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Rate;
import io.fleetplan.files.input.BadFileException;
import io.fleetplan.planning.RequestValidator;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON and OR-Library requests. */
class RequestFilesTest {
  private static final String TWO_BY_THREE = " 2 3\n 1 2 3\n 4 5 6\n 7 8 9\n 10 11 12\n 20 30\n";

  @Test
  void fillsInDefaultsAndNamesARequestAfterItsFile() {
    PlanningRequest request =
        read("in/monday.json", WEEK.replace("\"requestId\": \"week\",", "")).get(0);

    assertThat(request.getRequestId()).isEqualTo("monday");
    assertThat(request.getOptions())
        .isEqualTo(new PlanningOptions(null, 0.0001, null, Algorithm.HYBRID, true, null, 0L, 1));
    assertThat(rate(request, 1, "B")).isEqualTo(new Rate(55.0, 48.75, 0, null, 0));
  }

  @Test
  void readsOptionsAndExpiry() {
    String fields =
        """
        "expiresAt": "2030-01-31T07:00:00+01:00", "changeCost": null,
        "options": {"timeLimitMs": 2e3, "algorithm": "swarm", "seed": 9007199254740993}, "lines"
        """;

    PlanningRequest request = read("week", WEEK.replace("\"lines\"", fields)).get(0);

    assertThat(request.getExpiresAt()).isEqualTo(Instant.parse("2030-01-31T06:00:00Z"));
    assertThat(request.getOptions())
        .isEqualTo(
            new PlanningOptions(
                2000L, 0.0001, null, Algorithm.SWARM, true, null, 9007199254740993L, 1));
  }

  @Test
  void readsCountsRulesAndAPastedSchedule() {
    PlanningRequest request =
        read(
                "fleet",
                """
                {"lines": [{"id": "A", "demand": 120}], "sharedLimits": {"drivers": 2},
                 "vehicles": [{"id": "bus", "count": 3, "availableTime": 60, "capacity": 50,
                               "rates": {"A": {"time": 20, "cost": 5, "uses": {"km": 9}}}}],
                 "currentSchedule": [{"vehicle": "bus#1", "trips": {"A": 1}},
                   {"vehicle": "bus#2", "trips": {"A": 2}, "usedTime": 40, "availableTime": 60,
                    "cost": 10, "estimatedTimeSaving": null, "uses": {"km": 18}, "overtime": 0}]}
                """)
            .get(0);

    assertThat(request.getLines().get(0).getTrips()).isZero();
    assertThat(request.getVehicles().get(0).getCount()).isEqualTo(3);
    assertThat(request.getVehicles().get(0).getLimits()).isEmpty();
    assertThat(rate(request, 0, "A").getUses()).containsEntry("km", 9.0);
    assertThat(request.getCurrentSchedule().get(1).getTrips()).containsEntry("A", 2);
  }

  @Test
  void requestsOfOneFileShareNoOptions() {
    for (String text : List.of(WEEK + WEEK, "[" + WEEK + "," + WEEK + "]")) {
      List<PlanningRequest> requests = read("both", text);
      requests.get(0).getOptions().setSeed(5);

      assertThat(requests)
          .extracting(request -> request.getOptions().getSeed())
          .containsExactly(5L, 0L);
    }
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          availableTime": 420 | available_time": 420 | line 5, column 20: vehicles[1].available_time is not a known field. Did you mean "availableTime"?
          "trips": 5 | "trps": 5 | Did you mean "trips"?
          "trips": 5 | "tirps": 5 | Did you mean "trips"?
          "trips": 5 | "colour": 5 | colour is not a known field. The fields here are id, trips
          "trips": 5 | "passengers": 5 | needs carried is its "demand"
          "trips": 5 | "capacity": 5 | It belongs at vehicles[].rates.LINE.capacity or vehicles[].capacity.
          availableTime": 420 | distance": 420 | lines[].distance or vehicles[].rates.LINE.distance
          availableTime": 420 | costPerKm": 420 | pays its "costPerDistance"
          availableTime": 420 | minHours": 420 | is its "minTime"
          availableTime": 420 | seats": 420 | What one trip carries is "capacity"
          availableTime": 420 | range": 420 | limits are in its "limits"
          availableTime": 420 | overtime": 420 | "maxOvertime" allows
          availableTime": 420 | quantity": 420 | is a vehicle's "count"
          "trips": 5 | "trips": 5, "trips": 6 | lines[1].trips is a duplicate key
          "B": { | "A": { | vehicles[1].rates.A is a duplicate key
          , "trips": 5 | '' | lines[1] lacks the field "trips"
          "trips": 5 | "trips": 5.5 | lines[1].trips is 5.5. Write a whole number
          "trips": 5 | "trips": 1e999999999 | lines[1].trips is 1e999999999
          "trips": 5 | "trips": 5000000000 | far beyond its limit
          "trips": 5 | "trips": null | lines[1] lacks the field "trips"
          "cost": 35 | "cost": "35" | vehicles[1].rates.A.cost is "35". Write a number
          "lines" | "expiresAt": "2030-01-31T06:00", "lines" | with its zone
          "lines" | "options": {"algorithm": "best"}, "lines" | one of HYBRID, SEQUENTIAL
          "trips": 5} | "trips": 5,} | line 2, column 61: this is not valid JSON
          }}}]} | }}} | ends too soon
          """)
  void saysWhereAndWhy(String sound, String damaged, String message) {
    assertThatThrownBy(() -> read("week.json", WEEK.replace(sound, damaged)))
        .isInstanceOf(BadFileException.class)
        .hasMessageContaining(message);
  }

  @Test
  void leavesNotANumberToValidation() {
    assertThat(rate(read("week", WEEK.replace("48.75", "NaN")).get(0), 1, "B").getCost()).isNaN();
  }

  @Test
  void readsOneOrSeveralOrLibraryProblems() {
    PlanningRequest single = read("c0203", TWO_BY_THREE).get(0);
    List<PlanningRequest> several = read("gap.txt", "2\n" + TWO_BY_THREE + "1 1 5 6 7");

    assertThat(single.getRequestId()).isEqualTo("c0203");
    assertThat(rate(single, 1, "L1")).isEqualTo(new Rate(10.0, 4.0, 0, null, 0));
    assertThat(single.getVehicles().get(1).getAvailableTime()).isEqualTo(30);
    assertThat(several).extracting(PlanningRequest::getRequestId).containsExactly("gap-1", "gap-2");
    assertThat(several.get(0).getVehicles()).isEqualTo(single.getVehicles());
    assertThat(read("one", "1\n" + TWO_BY_THREE).get(0).getVehicles())
        .isEqualTo(single.getVehicles());
  }

  @Test
  void refusesADamagedOrLibraryFile() {
    assertThatThrownBy(() -> read("cut", TWO_BY_THREE.replace(" 30", "")))
        .hasMessageContaining("holds 15 numbers, but 2 vehicles and 3 lines need 16");
    assertThatThrownBy(() -> read("typo", TWO_BY_THREE.replace("11", "l1")))
        .hasMessageContaining("line 5, column 5: \"l1\" is not a number");
    assertThatThrownBy(() -> read("vast", "2000000000 2000000000 1"))
        .hasMessageContaining("holds 3 numbers");
  }

  @Test
  void damagedBytesGiveARequestOrAClearRefusal() {
    String csv = "vehicle;available_time;line;trips;time;cost\n\"bus\";8:00;A;2;1:30;1.234,5\n";
    byte[] favourites = "\"{}[],;:.-e09 \n\0".getBytes(UTF_8);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 3_000; round++) {
      byte[] bytes = List.of(WEEK, csv, TWO_BY_THREE).get(round % 3).getBytes(UTF_8);
      for (int hits = 1 + random.nextInt(3); hits > 0; hits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextInt(4) == 0
                ? (byte) random.nextInt()
                : favourites[random.nextInt(favourites.length)];
      }
      try {
        RequestFiles.read("fleet", bytes).forEach(RequestValidator::review);
      } catch (BadFileException e) {
        assertThat(e.getMessage())
            .startsWith("fleet: ")
            .doesNotContain("Exception", "Feature", "REDACTED");
        refused++;
      }
    }
    assertThat(refused).isBetween(1_000, 2_999);
  }

  private static List<PlanningRequest> read(String name, String text) {
    return RequestFiles.read(name, text.getBytes(UTF_8));
  }
}
