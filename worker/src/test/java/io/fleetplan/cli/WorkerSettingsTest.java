package io.fleetplan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetplan.service.config.WorkerSettings;
import io.fleetplan.wire.RegistryConfig;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The worker's flags and variables, and the tables of docs/settings.md. */
class WorkerSettingsTest {
  // Nothing here connects.
  private static final String SERVERS = "--bootstrap-servers=unused";

  @Test
  void aFlagBeatsItsVariableAndAnEmptyVariableIsUnset() {
    Map<String, String> environment =
        Map.of(
            "FLEETPLAN_BOOTSTRAP_SERVERS", "from-variable",
            "FLEETPLAN_SLOTS", "7",
            "FLEETPLAN_GRACE_PERIOD", "2m",
            "FLEETPLAN_TOPIC_PREFIX", "");

    WorkerSettings settings = parse(environment, "--slots=3");

    assertThat(settings.bootstrapServers()).isEqualTo("from-variable");
    assertThat(settings.slots()).isEqualTo(3);
    assertThat(settings.gracePeriod()).isEqualTo(Duration.ofMinutes(2));
    assertThat(settings.groupId()).isEqualTo("planning.workers");
  }

  @ParameterizedTest
  @CsvSource({
    "'', --slots=1, true",
    "false, --slots=1, false",
    "'', --create-topics, true",
    "'', --no-create-topics, false",
    "true, --create-topics, true",
    "true, --no-create-topics, false",
    "false, --create-topics, true",
    "false, --no-create-topics, false"
  })
  void aSwitchMeansTheSameWhateverItsVariable(String variable, String flag, boolean creates) {
    assertThat(parse(Map.of("FLEETPLAN_CREATE_TOPICS", variable), SERVERS, flag).createTopics())
        .isEqualTo(creates);
  }

  @Test
  void theRegistryFlagsReachTheCodecAndThePasswordIsASecret() {
    WorkerSettings settings =
        parse(
            Map.of("FLEETPLAN_SCHEMA_REGISTRY_PASSWORD", "hunter2"),
            SERVERS,
            "--schema-registry-url=unused",
            "--schema-registry-user=me",
            "--schema-registry-ca-file=ca.pem",
            "--no-register-schemas");

    assertThat(settings.kafka().shared())
        .containsEntry(RegistryConfig.URL, "unused")
        .containsEntry(RegistryConfig.USER_INFO, "me:hunter2")
        .containsEntry(RegistryConfig.TRUSTSTORE_LOCATION, "ca.pem")
        .containsEntry(RegistryConfig.AUTO_REGISTER, "false");
    assertThat(settings.kafka().redact("hunter2") + settings).doesNotContain("hunter2");
  }

  @ParameterizedTest
  @CsvSource({
    "--slots, 0",
    "--partitions, -1",
    "--max-threads, 0",
    "--max-time-limit, 0s",
    "--worker-id, two words",
    "--replication-factor, 0",
    "--schema-registry-user, alone",
    "--kafka-config, no-such-file"
  })
  void aWrongSettingIsRefusedByName(String flag, String value) {
    assertThatThrownBy(() -> parse(Map.of(), SERVERS, flag + "=" + value))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(flag);
  }

  @Test
  void theDocsListEverySettingWithItsVariableAndDefault() throws IOException {
    Map<String, List<String>> rows = SettingsPage.rows("Worker settings");
    List<OptionSpec> options =
        worker().getCommandSpec().options().stream()
            .filter(option -> !option.usageHelp() && !option.versionHelp())
            .toList();

    assertThat(rows).containsOnlyKeys(options.stream().map(OptionSpec::longestName).toList());
    WorkerSettings defaults = parse(Map.of(), SERVERS, "--worker-id=w");
    for (OptionSpec option : options) {
      List<String> row = rows.get(option.longestName());
      assertThat(row.get(1)).isEqualTo("`" + EnvironmentDefaults.variableOf(option) + "`");
      if (row.get(2).matches("`[^`]*`")) {
        String value = row.get(2).replace("`", "");
        assertThat(
                parse(
                    Map.of(EnvironmentDefaults.variableOf(option), value),
                    SERVERS,
                    "--worker-id=w"))
            .as(option.longestName())
            .usingRecursiveComparison()
            .ignoringFields("kafka")
            .isEqualTo(defaults);
        assertThat(String.join(" ", option.description()))
            .containsPattern(option.negatable() ? "Default" : "Default: " + Pattern.quote(value));
      }
    }
  }

  private static WorkerSettings parse(Map<String, String> environment, String... args) {
    CommandLine worker = worker().setDefaultValueProvider(new EnvironmentDefaults(environment));
    worker
        .getParent()
        .parseArgs(Stream.concat(Stream.of("worker"), Stream.of(args)).toArray(String[]::new));
    return worker.<WorkerCommand>getCommand().settings();
  }

  private static CommandLine worker() {
    return Main.commandLine().getSubcommands().get("worker");
  }
}
