package io.fleetplan.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.fleetplan.testing.HeldPort;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerStartIT {
  @AutoClose private final HeldPort port = new HeldPort();
  private final Map<String, Integer> ports = Map.of(EmbeddedBroker.CLIENTS, port.number());

  @TempDir private Path folder;

  @Test
  void aPortIsTakenBeforeKafkaStartsAndALatecomerIsToldWhatToDo() {
    try (Listeners first = new Listeners(ports)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> EmbeddedBroker.start(port.number(), folder))
          .withMessageContainingAll(
              first.address(EmbeddedBroker.CLIENTS), "already in use", "Choose another port");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFailureDeepInKafkaIsNamedByItsRootCauseAndFreesThePort() {
    Map<String, Integer> withTls =
        Map.of(EmbeddedBroker.CLIENTS, port.number(), EmbeddedBroker.CONTROLLER, 0, "SSL", 0);
    Map<String, String> noKeyStore =
        Map.of(
            "listener.security.protocol.map",
            "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SSL:SSL",
            "ssl.keystore.location",
            folder.resolve("lost.p12").toString(),
            "ssl.keystore.password",
            "any");

    assertThatIllegalStateException()
        .isThrownBy(() -> EmbeddedBroker.start(withTls, folder, noKeyStore))
        .withMessageContainingAll("NoSuchFileException", "lost.p12", "name a new one");
    try (Listeners next = new Listeners(ports)) {
      assertThat(next.address(EmbeddedBroker.CLIENTS)).isEqualTo(port.address());
    }
  }
}
