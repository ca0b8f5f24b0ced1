package io.fleetplan.service.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KafkaPropertiesTest {
  @ParameterizedTest
  @CsvSource({
    "acks, 1",
    "enable.idempotence, false",
    "enable.auto.commit, true",
    "isolation.level, read_uncommitted",
    "auto.offset.reset, latest",
    "transactional.id, mine",
    "group.instance.id, mine",
    "max.poll.records, 500",
    "value.deserializer, a.Class"
  })
  void refusesWhatWouldBreakAPromise(String name, String value) {
    assertThatThrownBy(() -> KafkaProperties.of(Map.of(name, value)))
        .hasMessageContainingAll(name + "=" + value, "Remove");
  }

  @Test
  void passesEverythingElse(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("kafka.properties");
    Files.writeString(file, "\uFEFFacks = all \r\nclient.rack=Zürich\r\n# remark\r\nmy.plugin=1");

    assertThat(KafkaProperties.read(file).shared())
        .containsOnlyKeys("acks", "client.rack", "my.plugin")
        .containsEntry("client.rack", "Zürich");
  }

  @Test
  void hidesSecrets() {
    KafkaProperties properties =
        KafkaProperties.of(
            Map.of(
                "ssl.key.password", "first-secret",
                "basic.auth.user.info", "planning:second-secret",
                "sasl.jaas.config",
                    "a.LoginModule required username=planning password=\"two words\";"));

    assertThat(properties.redact("planning first-secret second-secret key 'words'"))
        .isEqualTo("planning [hidden] [hidden] key '[hidden]'");
  }
}
