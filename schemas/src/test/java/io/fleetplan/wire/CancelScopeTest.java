package io.fleetplan.wire;

import static io.fleetplan.wire.Bytes.noHeaders;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class CancelScopeTest {
  private static final long SENT = 1_000;

  @Test
  void offsetsDecideWhateverTheClocksSay() {
    CancelScope scope = scope(CancelScope.headerValue(Map.of(0, 12L, 1, 40L)));

    assertThat(scope.covers(0, 11, SENT + 1)).isTrue();
    assertThat(scope.covers(0, 12, SENT - 1)).isFalse();
    assertThat(scope.covers(2, 0, SENT - 1)).isFalse();
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = {"0:12,", "0:-1", "0:99999999999999999999", "soon"})
  void timestampsDecideWithoutAReadableHeader(String header) {
    CancelScope scope = scope(header == null ? null : header.getBytes(UTF_8));

    assertThat(scope.covers(0, 50, SENT)).isTrue();
    assertThat(scope.covers(0, 0, SENT + 1)).isFalse();
  }

  private static CancelScope scope(byte[] header) {
    return CancelScope.of(noHeaders().add(HeaderNames.CANCEL_BEFORE, header), SENT);
  }
}
