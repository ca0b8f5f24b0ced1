package io.fleetplan.wire;

import static io.fleetplan.wire.Bytes.assertRefused;
import static io.fleetplan.wire.Bytes.noHeaders;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.fleetplan.PlanningRequest;
import io.fleetplan.PlanningResult;
import io.fleetplan.ResultProblem;
import io.fleetplan.wire.UndecodableException.Reason;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The build runs these on a heap of 256 MB. */
class LimitsTest {
  private static final int BLANK_LINE_BYTES = 3;
  private static final int BLANK_VEHICLE_BYTES = 2 + 2 * Double.BYTES;

  private final MessageCodec codec = new MessageCodec();

  @Test
  void readsTheLargestRequest() {
    ReceivedRequest received = receive(fleet(50, Limits.MAX_LINES));

    assertThat(received.problems()).isEmpty();
    assertThat(received.read().getVehicles().stream().mapToInt(v -> v.getRates().size()).sum())
        .isEqualTo(Limits.MAX_RATES);
  }

  @Test
  void refusesTooManyRates() {
    assertOneProblem(fleet(101, 9_901), "LIMIT_EXCEEDED", "vehicles", "1,000,001");
  }

  @Test
  void refusesMoreRatesForOneVehicleThanThereMayBeLines() {
    assertOneProblem(fleet(1, 20_001), "LIMIT_EXCEEDED", "vehicles[0].rates", "20,001");
  }

  @Test
  void takesLinesAndVehiclesUpToTheirLimits() {
    assertThat(receive(blanks(20_000, 20_000)).problems()).isEmpty();
    assertOneProblem(blanks(20_001, 1), "LIMIT_EXCEEDED", "lines", "20,001");
    assertOneProblem(blanks(1, 20_001), "LIMIT_EXCEEDED", "vehicles", "20,001");
  }

  @Test
  void refusesLinesThatWouldFillTheHeapManyTimes() {
    assertOneProblem(blanks(10_000_000, 1), "LIMIT_EXCEEDED", "lines", "10,000,000");
  }

  @Test
  void refusesAMessageOver32MiB() {
    Bytes request = Bytes.request().text("big").number(1);
    request.number(Limits.MAX_MESSAGE_BYTES).zeros(Limits.MAX_MESSAGE_BYTES + 2).end().end();

    assertOneProblem(request.finishRequest(), "LIMIT_EXCEEDED", "", "32 MiB");
  }

  @Test
  void cutsAHugeRequestId() {
    String bus = "🚌";
    ReceivedRequest huge = receive(Bytes.request().text(bus.repeat(201)).zeros(2).finishRequest());
    ReceivedRequest longest =
        receive(Bytes.request().text(bus.repeat(200)).zeros(2).finishRequest());

    assertThat(huge.requestId()).isEqualTo(bus.repeat(200));
    assertThat(huge.problems())
        .extracting(ResultProblem::getCode)
        .containsExactly("LIMIT_EXCEEDED");
    assertThat(longest.problems()).isEmpty();
  }

  @Test
  void reportsARateGivenTwiceEvenInAnotherBlock() {
    Bytes request = Bytes.request().text("big").end().number(2).zeros(BLANK_VEHICLE_BYTES);
    request.text("bus").zeros(Double.BYTES).number(2).rate("A").rate("B").number(1).rate("A").end();
    byte[] value = request.zeros(Double.BYTES).end().finishRequest();

    assertOneProblem(value, "DUPLICATE_ID", "vehicles[1].rates.A", "more than once");
    assertRefused(Reason.MALFORMED, () -> codec.decode(PlanningRequest.class, value, noHeaders()));
  }

  @ParameterizedTest
  @ValueSource(longs = {Integer.MAX_VALUE - 9, 1L << 32, Long.MAX_VALUE, -5, Long.MIN_VALUE})
  void believesNoDeclaredLengthOrCount(long declared) {
    byte[] string = Bytes.request().number(declared).finishRequest();
    byte[] array = Bytes.request().text("id").number(declared).finishRequest();

    assertRefused(Reason.MALFORMED, () -> receive(string));
    assertRefused(Reason.MALFORMED, () -> receive(array));
  }

  @Test
  void readsABlockWithItsSizeOnlyIfTheSizeIsTrue() {
    Bytes honest = Bytes.request().text("id").number(-2).number(6).zeros(6).end().end();
    Bytes lying = Bytes.request().text("id").number(-2).number(3).zeros(6).end().end();

    assertThat(receive(honest.finishRequest()).read().getLines()).hasSize(2);
    assertRefused(Reason.MALFORMED, () -> receive(lying.finishRequest()));
  }

  @Test
  void guardsAClientAgainstAnOversizedResult() {
    PlanningResult result = Samples.result();
    result.setProblems(Collections.nCopies(5_000_000, new ResultProblem("", "", "")));
    byte[] value = codec.encode(result);

    assertRefused(Reason.TOO_LARGE, () -> codec.decode(PlanningResult.class, value, noHeaders()));
  }

  @Test
  void takesMinimumsUpToTheLimitOnResources() {
    PlanningRequest request = Samples.request();
    request.setRequestId("big");
    Map<String, Double> minimums = new HashMap<>();
    IntStream.range(0, 2_000).forEach(index -> minimums.put("r" + index, 1.0));
    request.setSharedMinimums(minimums);
    assertThat(receive(codec.encode(request)).problems()).isEmpty();

    minimums.put("one more", 1.0);
    assertOneProblem(codec.encode(request), "LIMIT_EXCEEDED", "sharedMinimums", "2,000 resources");
  }

  @Test
  void countsLimitsAndTripsDoneBeforeTheRequestIsBuilt() {
    PlanningRequest request = Samples.requestThree();
    request.getCurrentSchedule().get(0).setDone(Map.of("A", 3));

    ReceivedRequest received = receive(codec.encode(request));

    assertThat(received.limitCount()).isEqualTo(2);
    assertThat(received.exceptionCount()).isEqualTo(2);
    assertThat(received.read()).isEqualTo(request);
  }

  @Test
  void tripsDoneAloneMakeARequestOfVersionThree() {
    PlanningRequest request = Samples.requestTwo();
    request.getCurrentSchedule().get(0).setDone(Map.of("A", 3));

    assertThat(receive(codec.encode(request)).read()).isEqualTo(request);
  }

  private void assertOneProblem(byte[] value, String code, String path, String words) {
    ReceivedRequest received = receive(value);

    assertThat(received.requestId()).isEqualTo("big");
    assertThat(received.problems()).extracting(ResultProblem::getCode).containsExactly(code);
    assertThat(received.problems().get(0).getPath()).isEqualTo(path);
    assertThat(received.problems().get(0).getMessage()).contains(words);
    assertThatIllegalStateException().isThrownBy(received::read);
  }

  private static byte[] blanks(int lines, int vehicles) {
    Bytes request = Bytes.request().text("big");
    request.number(lines).zeros(lines * BLANK_LINE_BYTES).end();
    return request.number(vehicles).zeros(vehicles * BLANK_VEHICLE_BYTES).end().finishRequest();
  }

  private static byte[] fleet(int vehicles, int ratesEach) {
    Bytes vehicle = new Bytes().text("bus").zeros(Double.BYTES).number(ratesEach);
    for (int line = 0; line < ratesEach; line++) {
      vehicle.rate("line-" + line);
    }
    byte[] each = vehicle.end().zeros(Double.BYTES).toArray();
    Bytes request = Bytes.request().text("big").end().number(vehicles);
    Collections.nCopies(vehicles, each).forEach(request::raw);
    return request.end().finishRequest();
  }

  private ReceivedRequest receive(byte[] value) {
    return codec.receive(value, noHeaders(), Topics.DEFAULT);
  }
}
