package io.fleetplan.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TextTest {
  @Test
  void escapesWhatSteersATerminalAndKeepsEveryScript() {
    String escaped = Text.escape("a\r\nb\u001b[2J\u009b\u202e\ud800 Żółć Автобус 🚌");

    assertThat(escaped).isEqualTo("a\\r\\nb\\u001b[2J\\u009b\\u202e\\ud800 Żółć Автобус 🚌");
    assertThat(Text.escape(escaped)).isEqualTo(escaped);
  }

  @Test
  void shortensOnlyWhatIsLongerThanAnId() {
    assertThat(Text.quote("x".repeat(200))).hasSize(202);
    assertThat(Text.quote("🚌".repeat(201))).isEqualTo('"' + "🚌".repeat(40) + "...\"");
  }

  @Test
  void writesNumbersForPeople() {
    assertThat(Numbers.plain(12_000_000.0)).isEqualTo("12000000");
    assertThat(Numbers.plain(1e300)).isEqualTo("1E+300");
    assertThat(Numbers.rounded(1234567.891)).isEqualTo("1234567.89");
    assertThat(Numbers.rounded(0.000123456789)).isEqualTo("0.000123457");
    assertThat(Numbers.roughly(12345.6)).isEqualTo("12346");
    assertThat(Numbers.percent(0.00001234)).isEqualTo("0.0012%");
  }

  @Test
  void ordersIdsAsPeopleCount() {
    assertThat(NaturalOrder.sorted(Map.of("L10", 0, "L9", 0, "L09", 0, "L", 0, "K100", 0)).keySet())
        .containsExactly("K100", "L", "L9", "L09", "L10");
  }
}
