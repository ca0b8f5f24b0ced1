package io.fleetplan.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.files.input.InputFile;
import io.fleetplan.files.input.LoadedRequest;
import io.fleetplan.files.input.ReadOptions;
import io.fleetplan.planning.SampleRequests;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingsTest {
  private static final String CSV =
      "vehicle,available_time,line,trips,time,cost\nbus-1,480,A,1,1,1\n";

  private final List<String> notices = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "UTF-8, 0",
    "UTF-8, 1",
    "UTF-8, 2",
    "UTF-16LE, 1",
    "UTF-16BE, 1",
    "UTF-16LE, 0",
    "UTF-16BE, 0",
    "UTF-32LE, 1"
  })
  void readsUnicodeWithOrWithoutMarks(Charset charset, int marks) {
    for (String text : List.of(CSV, SampleRequests.WEEK)) {
      assertThat(firstVehicle("\ufeff".repeat(marks) + text, "Автобус é", charset, null))
          .isEqualTo("Автобус é");
    }
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Gelenkbus Müller Straße",
    "windows-1252, Navette à l’Hôpital – Estação",
    "windows-1251, Автобус №7",
    "windows-1251, ПАЗ Київ",
    "windows-1250, Łódź Główna",
    "IBM866, Автобус Вокзал",
    "KOI8-R, Автобус Вокзал",
    "IBM850, Müller Köln"
  })
  void recognisesACodePageAndSaysSo(Charset charset, String name) {
    assertThat(firstVehicle(CSV, name, charset, null)).isEqualTo(name);
    assertThat(notices).singleElement().asString().contains(charset.name(), "--encoding");
  }

  @Test
  void takesTheUsersWordForACodePage() {
    Charset greek = Charset.forName("windows-1253");

    assertThat(firstVehicle(CSV, "Λεωφορείο", greek, greek)).isEqualTo("Λεωφορείο");
    assertThat(notices).isEmpty();
  }

  @Test
  void oneStrayByteDoesNotMakeACodePage() {
    byte[] bytes = (CSV + "Müller,480,A,1,1,1\nx,1,A,1,1,1").getBytes(UTF_8);
    bytes[bytes.length - 11] = (byte) 0xe9;

    assertThatThrownBy(() -> RequestFiles.read("fleet", bytes))
        .hasMessageContaining("line 4 has a byte that is not UTF-8");
  }

  @Test
  void refusesWhatIsNotText() {
    assertThatThrownBy(() -> RequestFiles.read("fleet.xlsx", new byte[] {'P', 'K', 3, 4, 0}))
        .hasMessageContaining("is damaged");
    assertThatThrownBy(() -> RequestFiles.read("fleet", new byte[64]))
        .hasMessageContaining("is not text");
    assertThatThrownBy(() -> RequestFiles.read("fleet", new byte[] {' ', '\n'}))
        .hasMessageContaining("is empty");
    assertThatThrownBy(() -> RequestFiles.read("fleet", new byte[] {-17, -69, -65, -1}))
        .hasMessageContaining("is not valid UTF-8");
  }

  private String firstVehicle(String text, String name, Charset saved, Charset stated) {
    byte[] bytes = text.replace("bus-1", name).getBytes(saved);
    ReadOptions options = new ReadOptions(stated, null, null, Map.of(), List.of(), false);
    LoadedRequest loaded =
        RequestFiles.read(List.of(new InputFile("fleet", bytes, options))).get(0);
    notices.addAll(loaded.notices());
    return loaded.request().getVehicles().get(0).getId();
  }
}
