package io.fleetplan.cli;

import static io.fleetplan.cli.Lakeside.emptyRun;
import static io.fleetplan.cli.Lakeside.trips;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fleetplan.EmptyRun;
import io.fleetplan.PlanningRequest;
import io.fleetplan.Vehicle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A timetable's fleet, and a timetable as a plain sheet. */
class FleetSheetsTest {
  @TempDir private Path folder;
  private Lakeside town;

  @BeforeEach
  void copyTheFeed() throws IOException {
    town = new Lakeside(folder);
  }

  @Test
  void withoutAFleetModesAreKeptApart() throws IOException {
    assertThat(town.solve().out())
        .startsWith("lakeside-2026-06-01: OPTIMAL, 5 vehicles, 6.9 km empty");
    assertThat(town.request().getVehicles())
        .extracting(type -> type.getId() + type.getRates().keySet())
        .containsExactly("bus[1, 2, 3]", "tram[T]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fleet.xlsx", "fleet.ods"})
  void theTemplateAsWrittenChangesNothing(String name) {
    Path fleet = folder.resolve(name);
    LocalRun.of("template", fleet, "--for", town.feed);

    assertThat(town.request(fleet)).isEqualTo(town.request());
    assertThat(town.solve(fleet).err()).doesNotContain(name);
    assertThat(LocalRun.of("solve", fleet).err()).contains("is the fleet for a timetable");
  }

  @Test
  void eachColumnReachesTheRequest() throws IOException {
    Path fleet =
        town.file(
            "fleet.csv",
            """
        Type,Mode,Count,Routes,Depot,Depot at,Fixed cost,Cost per km,Cost per hour,Battery (kWh),Consumption,Charging,Turn time,Most hours,Available from,Available until,Seats
        electric,,3,"1, hospital",Yard,"54.51, -3.01",90,0.5,30,200,1.2,120,2,9.5,05:30,24:30,60
        diesel,bus,,,,Market,100
        tram,tram,1,all,Lake
        """);

    PlanningRequest request = town.request(fleet);

    Vehicle electric = request.getVehicles().get(0);
    assertThat(electric.getRates()).containsOnlyKeys("1", "2");
    assertThat(electric)
        .extracting(
            "count",
            "fixedCost",
            "costPerDistance",
            "costPerTime",
            "turnTime",
            "availableTime",
            "availableFrom",
            "availableUntil",
            "capacity")
        .containsExactly(3, 90.0, 0.5, 0.5, 2.0, 570.0, 330.0, 1470.0, 60.0);
    assertThat(List.of(electric.getLimits(), electric.getUsesPerDistance(), electric.getRefills()))
        .containsExactly(Map.of("kWh", 200.0), Map.of("kWh", 1.2), Map.of("kWh", 2.0));
    assertThat(request.getVehicles())
        .extracting(Vehicle::getDepot)
        .containsExactly("Yard", "Market depot", "Lake");
    assertThat(emptyRun(request, "Yard", "Central").getDistance())
        .isCloseTo(1.3 * 1.26, within(0.05));
    assertThat(town.solve(fleet).out())
        .contains("nothing keeps down the number in use of \"tram\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mode,Count     | ferry,2             | column Mode        | "bus", "tram"
          Mode,Count     | ,2                  | column Mode        | "bus", "tram"
          Mode,Count     | bus,2.5             | column Count       | whole number
          Mode,Routes    | bus,T               | column Routes      | "T" is no bus route
          Mode,Depot     | bus,Harbor          | column Depot       | Did you mean "Harbour"?
          Mode,Depot at  | bus,-3.01 54.51     | column Depot at    | latitude first
          Mode,Battery   | bus,200             | column Consumption | is needed for a battery
          Mode,Charging（W） | bus,0           | row 1              | must be in kW
          """)
  void aFleetsFaultHasItsCellAndItsRemedy(String header, String row, String place, String remedy)
      throws IOException {
    LocalRun run = town.solve(town.file("fleet.csv", "Type," + header + "\nold," + row + "\n"));

    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err().lines().filter(line -> line.contains("fleet.csv")))
        .singleElement()
        .asString()
        .contains(place, remedy);
  }

  @Test
  void nothingIsPlannedWithoutAFileThatCannotBeRead() throws IOException {
    LocalRun run = town.solve(town.file("fleet.csv", ""));

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("no timetable is planned without it");
  }

  @Test
  void tooSmallAFleetIsToldWhatWouldHelp() throws IOException {
    Path fleet = town.file("fleet.csv", "Type,Mode,Count\nbus,bus,2\ntram,tram,1\n");
    Path feed = folder.resolve("blocked.zip");

    LocalRun run = town.solve(fleet, "--gtfs", feed);

    assertThat(run.out()).contains("INFEASIBLE", "Add at least 2", "--unserved-cost 1000000");
    assertThat(run.err()).contains("--gtfs writes nothing");
    assertThat(feed).doesNotExist();
    assertThat(town.solve(fleet, "--unserved-cost=1000000").out())
        .contains("3 vehicles", "No schedule is better", "Trips left out");
  }

  @Test
  void aSheetHasTimesOfDayAndEmptyRuns() throws IOException {
    Path sheet =
        town.file(
            "day.csv",
            """
        line,from,to,departure,arrival,time
        1,Town,Port,6:30,07:00,
        2,Mill,Town,23:50,00:20,
        ,Port,Mill,,,12
        """);

    PlanningRequest request = town.requestOf(sheet);

    assertThat(trips(request).values())
        .extracting(trip -> trip.getDeparture() + " " + trip.getArrival())
        .containsExactlyInAnyOrder("390.0 420.0", "1430.0 1460.0");
    assertThat(request.getEmptyRuns()).containsExactly(new EmptyRun("Port", "Mill", 12.0, 5.0));
    assertThat(Lakeside.run("solve", sheet).out())
        .startsWith("day: OPTIMAL, 1 vehicle, 5.0 km empty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,Town,Port,6.30,07:00  | column Departure | Write it as 06:30
          1,Town,Port,390,420     | column Arrival   | Write it as 06:30
          1,Town,Port,07:00,06:30 | column Arrival   | is not after the departure
          1,,Port,06:30,07:00     | column From      | Fill it in
          ,Town,Port,06:30,07:00  | column Line      | Give a trip its line
          """)
  void aSheetGuessesNothing(String row, String column, String remedy) throws IOException {
    LocalRun run =
        Lakeside.run("solve", town.file("day.csv", "Line,From,To,Departure,Arrival\n" + row));

    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT);
    assertThat(run.err()).contains("row 2, " + column, remedy);
  }
}
