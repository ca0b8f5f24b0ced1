package io.fleetplan.service.config;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a user passes with {@code --kafka-config}: properties for Kafka and the schema registry. */
public final class KafkaProperties {
  private static final String ONE_RESULT = "each request would no longer get exactly one result";
  private static final String MEMORY = "the worker's memory would no longer be bounded";
  private static final String OWN_BYTES = "fleetplan reads and writes the bytes itself";

  /** By property: the values that are harmless, as a pattern, and what any other would break. */
  private static final Map<String, Rule> RULES =
      Map.ofEntries(
          Map.entry("acks", new Rule("all|-1", ONE_RESULT)),
          Map.entry("enable.idempotence", new Rule("true", ONE_RESULT)),
          Map.entry("enable.auto.commit", new Rule("false", ONE_RESULT)),
          Map.entry("isolation.level", new Rule("read_committed", ONE_RESULT)),
          Map.entry("auto.offset.reset", new Rule("earliest", "requests would be passed over")),
          Map.entry("retries", new Rule("[1-9][0-9]*", ONE_RESULT)),
          Map.entry("transaction.two.phase.commit.enable", new Rule("false", ONE_RESULT)),
          Map.entry("group.protocol", new Rule("classic", "rebalances would take far longer")),
          Map.entry(
              "partition.assignment.strategy",
              new Rule(".*\\.CooperativeStickyAssignor", "a rebalance would end every solve")),
          Map.entry("max.poll.records", new Rule("1", MEMORY)),
          Map.entry("transactional.id", Rule.never("it is made from --group-id and --worker-id")),
          Map.entry("group.instance.id", Rule.never("it is set by --worker-id")),
          Map.entry("group.id", Rule.never("it is set by --group-id")),
          Map.entry("key.serializer", Rule.never(OWN_BYTES)),
          Map.entry("value.serializer", Rule.never(OWN_BYTES)),
          Map.entry("key.deserializer", Rule.never(OWN_BYTES)),
          Map.entry("value.deserializer", Rule.never(OWN_BYTES)));

  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i).*(password|secret|jaas\\.config|keystore\\.key|user\\.info|token)$");
  // The login module's class and the words around the credentials help to explain an error.
  private static final Pattern JAAS_WORD =
      Pattern.compile("required|optional|username|password|.*LoginModule");

  private final Map<String, String> properties;
  private final List<String> secrets;

  private KafkaProperties(Map<String, String> properties) {
    this.properties = Map.copyOf(properties);
    this.secrets =
        properties.entrySet().stream()
            .filter(property -> SECRET_NAME.matcher(property.getKey()).matches())
            .flatMap(property -> secretsIn(property.getKey(), property.getValue()))
            .filter(secret -> secret.length() >= 3)
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  public static KafkaProperties none() {
    return new KafkaProperties(Map.of());
  }

  /**
   * Accepts any client property that keeps the delivery promises.
   *
   * @throws IllegalArgumentException naming each property that would break one
   */
  public static KafkaProperties of(Map<String, String> properties) {
    List<String> refusals =
        new TreeMap<>(properties)
            .entrySet().stream()
                .flatMap(property -> refusal(property.getKey(), property.getValue()))
                .toList();
    if (!refusals.isEmpty()) {
      throw new IllegalArgumentException(String.join(" ", refusals));
    }
    return new KafkaProperties(properties);
  }

  /**
   * Reads a Java properties file in UTF-8.
   *
   * @throws IllegalArgumentException if it cannot be read, or {@link #of} refuses it
   */
  public static KafkaProperties read(Path file) {
    Properties loaded = new Properties();
    try {
      String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      loaded.load(new StringReader(text.replaceFirst("^\\uFEFF", "")));
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException("--kafka-config: there is no file " + file + ".", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--kafka-config: cannot read " + file + " as a properties file: " + e.getMessage(), e);
    }
    Map<String, String> properties = new HashMap<>();
    loaded.stringPropertyNames().forEach(name -> properties.put(name, loaded.getProperty(name)));
    return of(properties);
  }

  /** These properties, with others that replace any of the same name. */
  public KafkaProperties with(Map<String, String> others) {
    Map<String, String> merged = new HashMap<>(properties);
    merged.putAll(others);
    return of(merged);
  }

  /** A fresh copy of the properties, fit for a producer, a consumer or an admin client. */
  public Map<String, Object> shared() {
    return new HashMap<>(properties);
  }

  /** The text without this file's secrets, which Kafka quotes in some of its errors. */
  public String redact(String text) {
    String redacted = text;
    for (String secret : secrets) {
      redacted = redacted.replace(secret, "[hidden]");
    }
    return redacted;
  }

  private static Stream<String> refusal(String name, String value) {
    Rule rule = RULES.get(name);
    if (rule == null || value.strip().matches("(?i)" + rule.harmless())) {
      return Stream.empty();
    }
    return Stream.of(
        "--kafka-config may not set %s=%s: %s. Remove that line."
            .formatted(name, value.strip(), rule.reason()));
  }

  private static Stream<String> secretsIn(String name, String value) {
    if (name.endsWith("user.info")) {
      return Stream.of(value.substring(value.indexOf(':') + 1).strip());
    }
    if (!name.endsWith("jaas.config")) {
      return Stream.of(value.strip());
    }
    // A user's name is no secret, and may well be a word that the log needs.
    String credentials = value.replaceAll("username\\s*=\\s*(\"[^\"]*\"|'[^']*'|\\S+)", "");
    return Arrays.stream(credentials.split("[\\s\"';=]+"))
        .filter(word -> !JAAS_WORD.matcher(word).matches());
  }

  private record Rule(String harmless, String reason) {
    static Rule never(String reason) {
      return new Rule("(?!)", reason);
    }
  }
}
