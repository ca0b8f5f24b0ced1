package io.fleetplan.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.config.ConfigException;
import org.jspecify.annotations.Nullable;

/** The settings of the schema registry, under the names that Confluent's serializers use. */
public final class RegistryConfig {
  /** The registry's address. Without it, no other setting here has an effect. */
  public static final String URL = "schema.registry.url";

  /** {@code user:password}, for Basic authentication. */
  public static final String USER_INFO = "basic.auth.user.info";

  /** {@code false} only looks schemas up. The default is to register them. */
  public static final String AUTO_REGISTER = "auto.register.schemas";

  /** The certificates to trust in place of the JVM's: a PEM, PKCS12 or JKS file. */
  public static final String TRUSTSTORE_LOCATION = "schema.registry.ssl.truststore.location";

  public static final String TRUSTSTORE_PASSWORD = "schema.registry.ssl.truststore.password";

  /** The client's own key and certificate: a PKCS12 or JKS file. */
  public static final String KEYSTORE_LOCATION = "schema.registry.ssl.keystore.location";

  public static final String KEYSTORE_PASSWORD = "schema.registry.ssl.keystore.password";

  private static final Set<String> KEYS =
      Set.of(
          URL,
          USER_INFO,
          AUTO_REGISTER,
          TRUSTSTORE_LOCATION,
          TRUSTSTORE_PASSWORD,
          KEYSTORE_LOCATION,
          KEYSTORE_PASSWORD);

  private RegistryConfig() {}

  /** Whether this is one of the registry's settings, rather than one of Kafka's. */
  public static boolean isKey(String name) {
    return KEYS.contains(name);
  }

  /** The client of the configured registry, if there is one. Nothing is sent yet. */
  static @Nullable SchemaRegistry connect(Map<String, ?> config) {
    String url = text(config, URL);
    if (url == null) {
      return null;
    }
    URI address = address(url);
    String userInfo = text(config, USER_INFO);
    RegistryHttp http =
        new RegistryHttp(
            // Messages show the address, so it must not hold a password.
            url.strip().replaceFirst("//[^/]*@", "//").replaceFirst("/+$", ""),
            authorization(userInfo != null ? userInfo : address.getUserInfo()),
            RegistryTls.context(config));
    return new SchemaRegistry(http, registers(config));
  }

  static @Nullable String text(Map<String, ?> config, String key) {
    Object value = config.get(key);
    return value == null || value.toString().isBlank() ? null : value.toString();
  }

  private static URI address(String url) {
    try {
      URI address = new URI(url.strip()).parseServerAuthority();
      boolean web = "http".equals(address.getScheme()) || "https".equals(address.getScheme());
      if (web
          && address.getHost() != null
          && address.getPort() <= 0xFFFF
          && address.getQuery() == null
          && address.getFragment() == null) {
        return address;
      }
      throw badUrl();
    } catch (URISyntaxException e) {
      throw badUrl();
    }
  }

  private static ConfigException badUrl() {
    return new ConfigException(
        "The schema registry URL is not one http or https address. Write it like"
            + " https://registry.example.com:8081.");
  }

  private static @Nullable String authorization(@Nullable String userInfo) {
    if (userInfo == null) {
      return null;
    }
    if (!userInfo.contains(":")) {
      throw new ConfigException(
          "The schema registry's credentials (" + USER_INFO + ") need the form user:password.");
    }
    return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
  }

  private static boolean registers(Map<String, ?> config) {
    String value = text(config, AUTO_REGISTER);
    return switch (value == null ? "true" : value.strip().toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new ConfigException(AUTO_REGISTER, value, "Use true or false.");
    };
  }
}
